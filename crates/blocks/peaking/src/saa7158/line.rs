//! The line form.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use super::Settings;
use crate::kernel::{REACH, Window, beyond, correct, round, tap};
use crate::scale::WORKING_BITS;
use crate::{Backend, LengthError, Sample};

/// Peaks a line, as a [`Filter`](super::Filter) does with the line's ends repeated.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
pub fn line<In: Sample, Out: Sample>(
    backend: Backend,
    settings: &Settings,
    input: &[In],
    output: &mut [Out],
) -> Result<(), LengthError> {
    LengthError::check("the output", output.len(), input.len())?;
    dispatch!(backend, simd => kernel(simd, *settings, input, output));
    Ok(())
}

#[inline(always)]
fn kernel<S: Lanes, In: Sample, Out: Sample>(
    simd: S,
    settings: Settings,
    input: &[In],
    output: &mut [Out],
) {
    let weights = if settings.bypass() { (0, 4) } else { (1, 2) };
    correct(
        simd,
        settings.scale::<Out>(),
        input,
        output,
        #[inline(always)]
        |window| {
            let before = bf1(simd, window, -settings.spacing(), weights);
            let after = bf1(simd, window, settings.spacing(), weights);
            let mut lanes = bf1(simd, window, 0, weights);
            for half in 0..2 {
                let sum = (lanes[half] << 1) - before[half] - after[half];
                let band = round(simd, sum, 4 - (WORKING_BITS - In::BITS));
                let cored = beyond::<S>(band, settings.coring_level().to_bits().into());
                lanes[half] = round(simd, cored * settings.quarters(), 2);
            }
            lanes
        },
    );
}

/// Three taps around `offset`, at the samples' own depth.
#[inline(always)]
fn bf1<S: Lanes, In: Sample>(
    simd: S,
    window: &Window<In>,
    offset: isize,
    (side, middle): (i8, i8),
) -> [S::i16s; 2] {
    let mut sums = tap(simd, window, offset + 1);
    for (half, sum) in sums.iter_mut().enumerate() {
        *sum = *sum * i16::from(side)
            + match In::view(window) {
                View::Bytes(bytes) => {
                    let start = (REACH + half).wrapping_add_signed(offset - 1);
                    simd.dot_pairs(load(simd, bytes, start), simd.pair_weights(side, middle))
                }
                View::Words(_) => {
                    tap(simd, window, offset - 1)[half] * i16::from(side)
                        + tap(simd, window, offset)[half] * i16::from(middle)
                }
            };
    }
    sums
}
