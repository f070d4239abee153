//! The division of a chip's clocks into edges and stretches.

use crate::LengthError;

/// The most clocks in a stretch, so that its samples fit on the stack and in the first cache.
pub const LONGEST: usize = 1024;

/// The ticks before each stretch in which the control pins already had its levels.
pub const LEAD: usize = 4;

/// Fewer clocks than this are quicker one at a time.
pub const SHORTEST: usize = 32;

/// Takes `chip` through `inputs`, and returns how many of them went through `stretch`.
///
/// Wherever the pins that `control` picks are still for long enough, `stretch` is offered up to
/// [`LONGEST`] clocks, and returns how many of them it has run. It returns 0 if the chip is busy, and
/// is then asked again a clock later. All other clocks go through `tick`.
///
/// # Errors
/// If there is not one output for each input, or `stretch` fails.
#[inline]
pub fn stretches<Chip, Inputs: Copy, Outputs, Levels: PartialEq>(
    chip: &mut Chip,
    inputs: &[Inputs],
    outputs: &mut [Outputs],
    control: impl Fn(&Inputs) -> Levels,
    tick: impl Fn(&mut Chip, Inputs) -> Outputs,
    stretch: impl Fn(&mut Chip, &[Inputs], &mut [Outputs]) -> Result<usize, LengthError>,
) -> Result<usize, LengthError> {
    LengthError::check("the outputs", outputs.len(), inputs.len())?;
    // The clocks from `start` to `scanned` are known to have the same levels.
    let (mut start, mut scanned, mut at, mut in_stretches) = (0, 0, 0, 0);
    while at < inputs.len() {
        let (levels, horizon) = (control(&inputs[start]), inputs.len().min(at + LONGEST));
        scanned += inputs[scanned..horizon].iter().take_while(|it| control(it) == levels).count();
        if at == scanned {
            start = at;
            continue;
        }
        let taken = match at >= start + LEAD && scanned >= at + SHORTEST {
            true => stretch(chip, &inputs[at..scanned], &mut outputs[at..scanned])?,
            false => 0,
        };
        if taken == 0 {
            outputs[at] = tick(chip, inputs[at]);
        }
        (at, in_stretches) = (at + taken.max(1), in_stretches + taken);
    }
    Ok(in_stretches)
}
