//! The caller's pointers, checked as far as they can be. `name` is the argument's name in the header.

use std::ffi::{CStr, c_char};
use std::slice;

use crate::status::*;

fn check<T>(pointer: *const T, len: usize, name: &str) -> Result {
    let cause = match pointer {
        _ if pointer.is_null() => "is null",
        _ if !pointer.is_aligned() => "is not aligned for its type",
        _ if len.saturating_mul(size_of::<T>()) > isize::MAX as usize => "is longer than memory",
        _ => return Ok(()),
    };
    Err(Failure(FEATUREBOX_BAD_POINTER, format!("`{name}` {cause}")))
}

/// The reference, unless C passed null for it.
pub(crate) fn given<T>(reference: Option<T>, name: &str) -> Result<T> {
    reference.ok_or_else(|| Failure(FEATUREBOX_BAD_POINTER, format!("`{name}` is null")))
}

pub(crate) fn room(len: usize, needed: usize, name: &str) -> Result {
    let short = || format!("`{name}` has a length of {len}, but needs {needed}");
    if len < needed { Err(Failure(FEATUREBOX_SHORT_BUFFER, short())) } else { Ok(()) }
}

/// # Safety
///
/// `pointer` is null, or leads to a NUL through bytes that do not change during `'a`.
pub(crate) unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    check(pointer, 1, name)?;
    // SAFETY: it is not null, and the caller promises the rest.
    let text = unsafe { CStr::from_ptr(pointer) }.to_str();
    text.map_err(|_| Failure(FEATUREBOX_BAD_SETTING, format!("`{name}` is not UTF-8")))
}

/// # Safety
///
/// `pointer` is null, or leads to `len` values that do not change during `'a`.
pub(crate) unsafe fn values<'a, T>(pointer: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    check(pointer, len, name)?;
    // SAFETY: it is aligned and not null, and the caller promises the rest.
    Ok(unsafe { slice::from_raw_parts(pointer, len) })
}

/// # Safety
///
/// `pointer` is null, or leads to `len` values that nothing else uses during `'a`.
pub(crate) unsafe fn values_mut<'a, T>(
    pointer: *mut T,
    len: usize,
    name: &str,
) -> Result<&'a mut [T]> {
    check(pointer, len, name)?;
    // SAFETY: it is aligned and not null, and the caller promises the rest.
    Ok(unsafe { slice::from_raw_parts_mut(pointer, len) })
}
