//! Making a model, changing its fields and freeing it.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;

use featurebox_models::{Model, Rom};

use crate::pointer::{given, text, values};
use crate::status::*;

/// A block, chip or board with its fields and state.
#[derive(Debug)]
pub struct Handle {
    pub(crate) model: Model,
    /// What `featurebox_get` last gave.
    value: CString,
}

impl Handle {
    pub(crate) fn boxed(model: Model) -> Box<Self> {
        Box::new(Self { model, value: CString::default() })
    }

    pub(crate) fn lacks(&self, what: &str, name: &str) -> Failure {
        let owner = self.model.entry().name();
        Failure(FEATUREBOX_BAD_SETTING, format!("{owner} has no {what} `{name}`"))
    }
}

/// Makes `NAME` or `NAME:field=value,...` in its power-up state.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_new(
    spec: *const c_char,
    model: Option<&mut MaybeUninit<Box<Handle>>>,
) -> Status {
    guard(|| {
        // SAFETY: the crate's contract.
        let spec = unsafe { text(spec, "spec") }?;
        given(model, "model")?.write(Handle::boxed(Model::new(spec)?));
        Ok(())
    })
}

/// Frees a model. As with `free`, null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn featurebox_free(model: Option<Box<Handle>>) {
    drop(model);
}

/// Changes the fields of a `field=value,...` list and keeps the state, as a register write does.
/// A field that changes the ports or the storage can be set only before the first row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_set(model: Option<&mut Handle>, list: *const c_char) -> Status {
    // SAFETY: the crate's contract.
    guard(|| Ok(given(model, "model")?.model.set(unsafe { text(list, "list") }?)?))
}

/// The value that a field was last given. The text lasts until the model is freed or asked again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_get(
    model: Option<&mut Handle>,
    name: *const c_char,
    value: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    guard(|| {
        // SAFETY: the crate's contract.
        let (handle, name) = (given(model, "model")?, unsafe { text(name, "name") }?);
        let value = given(value, "value")?;
        handle.value = c_string(handle.model.get(name).ok_or_else(|| handle.lacks("field", name))?);
        value.write(handle.value.as_ptr());
        Ok(())
    })
}

/// What a chip's register field holds now, after any bus traffic. Status fields can be read too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_register(
    model: Option<&Handle>,
    name: *const c_char,
    code: Option<&mut MaybeUninit<u16>>,
) -> Status {
    guard(|| {
        // SAFETY: the crate's contract.
        let (handle, name) = (given(model, "model")?, unsafe { text(name, "name") }?);
        let held = handle.model.register(name).ok_or_else(|| handle.lacks("register field", name));
        given(code, "code")?.write(held?);
        Ok(())
    })
}

/// Starts a chip's microcontroller on the contents of a file, in Intel HEX or binary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_load_firmware(
    model: Option<&mut Handle>,
    bytes: *const u8,
    len: usize,
) -> Status {
    guard(|| {
        // SAFETY: the crate's contract.
        let rom = Rom::parse(unsafe { values(bytes, len, "bytes") }?);
        let rom = rom.map_err(|cause| Failure(FEATUREBOX_BAD_SETTING, cause.to_string()))?;
        Ok(given(model, "model")?.model.load_firmware(rom)?)
    })
}
