//! The filter for 10-bit samples. The loops have fixed lengths, so the compiler vectorises them for
//! the dispatched level.

use featurebox_simd::lanes::Padded;

use super::{BEFORE, Length, Ratio, Settings, TAPS, rounded, weights};
use crate::Sample;

/// Inputs filtered at once: whole groups of either ratio, and whole vectors of 16 sums.
const BLOCK: usize = 112;

/// For each tap, its weight at each input of a block.
type Tiled = [[i16; BLOCK]; TAPS];

const fn tiled(ratio: Ratio, length: Length) -> Tiled {
    let phases = weights::phases(ratio, length);
    let mut tiled = [[0; BLOCK]; TAPS];
    let mut cell = 0;
    while cell < TAPS * BLOCK {
        let (tap, input) = (cell / BLOCK, cell % BLOCK);
        if input % ratio.group() < phases.len() {
            tiled[tap][input] = phases[input % ratio.group()][tap];
        }
        cell += 1;
    }
    tiled
}

static FOUR_THIRDS: [Tiled; 2] =
    [tiled(Ratio::FourThirds, Length::Ten), tiled(Ratio::FourThirds, Length::Six)];
static SEVEN_SIXTHS: [Tiled; 2] =
    [tiled(Ratio::SevenSixths, Length::Ten), tiled(Ratio::SevenSixths, Length::Six)];

/// Filters at `len` inputs from `start`, and on to the end of a block.
#[inline(always)]
pub(super) fn filter<T: Sample>(
    settings: &Settings,
    input: &[T],
    (start, len): (usize, usize),
    filtered: &mut [T],
) {
    let tiled = match settings.ratio {
        Ratio::FourThirds => &FOUR_THIRDS[settings.length as usize],
        Ratio::SevenSixths => &SEVEN_SIXTHS[settings.length as usize],
    };
    let padded = Padded::<T, { BLOCK + TAPS }>::new(input, BEFORE);
    for (at, filtered) in (0..len).step_by(BLOCK).zip(filtered.as_chunks_mut::<BLOCK>().0) {
        let window = padded.window(start + at);
        for (input, filtered) in filtered.iter_mut().enumerate() {
            let mut sum = 0;
            for (tap, weights) in tiled.iter().enumerate() {
                sum += i32::from(weights[input]) * window[input + tap].code();
            }
            *filtered = rounded(sum);
        }
    }
}
