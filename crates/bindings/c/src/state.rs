//! Saving and restoring.

use std::mem::MaybeUninit;

use featurebox_models::Model;

use crate::model::Handle;
use crate::pointer::{given, room, values, values_mut};
use crate::status::*;

/// How many bytes `featurebox_save` would write now. It varies with the state.
#[unsafe(no_mangle)]
pub extern "C" fn featurebox_saved_len(
    model: Option<&Handle>,
    len: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guard(|| {
        given(len, "len")?.write(given(model, "model")?.model.save().len());
        Ok(())
    })
}

/// Writes the model's name, fields and state to `bytes`, and their length to `len`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_save(
    model: Option<&Handle>,
    bytes: *mut u8,
    capacity: usize,
    len: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guard(|| {
        let (saved, len) = (given(model, "model")?.model.save(), given(len, "len")?);
        room(capacity, saved.len(), "bytes")?;
        // SAFETY: the crate's contract, by which the buffer is at least this long.
        let bytes = unsafe { values_mut(bytes.cast::<MaybeUninit<u8>>(), saved.len(), "bytes") }?;
        len.write(bytes.write_copy_of_slice(&saved).len());
        Ok(())
    })
}

/// Goes back to the fields and state that were saved from a model with this name and these ports.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_restore(
    model: Option<&mut Handle>,
    bytes: *const u8,
    len: usize,
) -> Status {
    // SAFETY: the crate's contract.
    guard(|| Ok(given(model, "model")?.model.restore(unsafe { values(bytes, len, "bytes") }?)?))
}

/// Makes a second model with the same fields and state.
#[unsafe(no_mangle)]
pub extern "C" fn featurebox_copy(
    model: Option<&Handle>,
    copy: Option<&mut MaybeUninit<Box<Handle>>>,
) -> Status {
    guard(|| {
        let saved = given(model, "model")?.model.save();
        given(copy, "copy")?.write(Handle::boxed(Model::from_saved(&saved)?));
        Ok(())
    })
}
