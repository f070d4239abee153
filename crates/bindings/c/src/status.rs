//! Errors and panics, as codes with a message.

use std::cell::RefCell;
use std::ffi::{CString, c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};

use featurebox_models::Error;

/// `FEATUREBOX_OK` or one of the errors. Later releases may add errors.
pub type Status = c_int;

/// The call succeeded.
pub const FEATUREBOX_OK: Status = 0;
/// A pointer is null or misaligned, or two buffers overlap.
pub const FEATUREBOX_BAD_POINTER: Status = 1;
/// A buffer is too short.
pub const FEATUREBOX_SHORT_BUFFER: Status = 2;
/// There is no such model, field or port, or a field's value or the firmware is not valid.
pub const FEATUREBOX_BAD_SETTING: Status = 3;
/// An input cannot take its value.
pub const FEATUREBOX_BAD_INPUT: Status = 4;
/// A saved state is damaged, or belongs to another model or a later release.
pub const FEATUREBOX_BAD_STATE: Status = 5;
/// A fault in the library. Restore or free the model.
pub const FEATUREBOX_INTERNAL: Status = 6;

pub(crate) struct Failure(pub(crate) Status, pub(crate) String);

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Input(_) => FEATUREBOX_BAD_INPUT,
            Error::State(_) => FEATUREBOX_BAD_STATE,
            _ => FEATUREBOX_BAD_SETTING,
        };
        Self(status, error.to_string())
    }
}

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// The cause of this thread's last error, in UTF-8. It is never null, and lasts until the next error.
#[unsafe(no_mangle)]
pub extern "C" fn featurebox_message() -> *const c_char {
    MESSAGE.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// Runs the body of an exported function.
pub(crate) fn guard(body: impl FnOnce() -> Result) -> Status {
    let result = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        let cause = owned.or(panic.downcast_ref().copied()).unwrap_or("a panic");
        Err(Failure(FEATUREBOX_INTERNAL, format!("a fault in featurebox: {cause}")))
    });
    let Err(Failure(status, text)) = result else { return FEATUREBOX_OK };
    // A thread that is ending has nowhere to keep the message.
    let _ = MESSAGE.try_with(|message| message.replace(c_string(&text)));
    status
}

pub(crate) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_code_with_a_message() {
        let message = || MESSAGE.with_borrow(|it| it.to_string_lossy().into_owned());
        assert_eq!(guard(|| panic!("plain")), FEATUREBOX_INTERNAL);
        assert_eq!(message(), "a fault in featurebox: plain");
        assert_eq!(guard(|| panic!("row {}", message().len())), FEATUREBOX_INTERNAL);
        assert_eq!(message(), "a fault in featurebox: row 28");
    }
}
