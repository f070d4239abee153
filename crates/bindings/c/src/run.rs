//! Clocking a model.

use featurebox_models::{self as models, Model};

use crate::model::Handle;
use crate::pointer::{given, room, values, values_mut};
use crate::status::*;

/// Runs one clock. `outputs` gets what the model shows just before the edge that takes `inputs`.
/// The lengths count values, and may be more than a row needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_step(
    model: Option<&mut Handle>,
    inputs: *const i64,
    inputs_len: usize,
    outputs: *mut i64,
    outputs_len: usize,
) -> Status {
    // SAFETY: the crate's contract.
    unsafe { featurebox_run(model, 1, inputs, inputs_len, outputs, outputs_len) }
}

/// Runs `rows` clocks. Each buffer holds whole rows, one after another. Everything is checked
/// first, so after an error no clock has run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_run(
    model: Option<&mut Handle>,
    rows: usize,
    inputs: *const i64,
    inputs_len: usize,
    outputs: *mut i64,
    outputs_len: usize,
) -> Status {
    // SAFETY: the crate's contract.
    guard(|| unsafe { run(model, rows, (inputs, inputs_len), (outputs, outputs_len), Model::run) })
}

/// As `featurebox_run`, while the model's own clock stands still and only its second clock moves.
/// Such rows between the others let the SAF7167AHW's PCLK be the faster clock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn featurebox_run_between(
    model: Option<&mut Handle>,
    rows: usize,
    inputs: *const i64,
    inputs_len: usize,
    outputs: *mut i64,
    outputs_len: usize,
) -> Status {
    let (inputs, outputs) = ((inputs, inputs_len), (outputs, outputs_len));
    // SAFETY: the crate's contract.
    guard(|| unsafe { run(model, rows, inputs, outputs, Model::run_between) })
}

/// # Safety
///
/// Each buffer is null, or has its stated length.
unsafe fn run(
    model: Option<&mut Handle>,
    rows: usize,
    (inputs, inputs_len): (*const i64, usize),
    (outputs, outputs_len): (*mut i64, usize),
    clock: impl FnOnce(&mut Model, &[i64], &mut [i64]) -> models::Result<()>,
) -> Result {
    let model = &mut given(model, "model")?.model;
    let [read, written] = [model.inputs(), model.outputs()].map(|it| it.len().saturating_mul(rows));
    room(inputs_len, read, "inputs")?;
    room(outputs_len, written, "outputs")?;
    // SAFETY: the buffer is at least this long.
    let inputs = unsafe { values(inputs, read, "inputs") }?;
    let (used, start) = (inputs.as_ptr_range(), outputs.cast_const());
    if start < used.end && used.start < start.wrapping_add(written) {
        return Err(Failure(FEATUREBOX_BAD_POINTER, "`inputs` and `outputs` overlap".into()));
    }
    // SAFETY: the buffer is at least this long, and lies apart from the inputs.
    Ok(clock(model, inputs, unsafe { values_mut(outputs, written, "outputs") }?)?)
}
