//! Filters at every input, each with the weights of its place, then drops the last of each group.
//! The loops have fixed lengths, so the compiler vectorises them for the dispatched level.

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

#[inline(always)]
pub(super) fn line<T: Sample>(settings: &Settings, input: &[T], output: &mut [T]) {
    let tiled = match settings.ratio {
        Ratio::FourThirds => &FOUR_THIRDS[settings.length as usize],
        Ratio::SevenSixths => &SEVEN_SIXTHS[settings.length as usize],
    };
    let padded = Padded::<T, { BLOCK + TAPS }>::new(input, BEFORE);
    for (block, output) in output.chunks_mut(settings.ratio.output_len(BLOCK)).enumerate() {
        let filtered = filter(tiled, padded.window(block * BLOCK));
        let kept = match settings.ratio {
            Ratio::FourThirds => drop_last::<T, { Ratio::FourThirds.group() }>(&filtered),
            Ratio::SevenSixths => drop_last::<T, { Ratio::SevenSixths.group() }>(&filtered),
        };
        output.copy_from_slice(&kept[..output.len()]);
    }
}

#[inline(always)]
fn filter<T: Sample>(tiled: &Tiled, window: &[T; BLOCK + TAPS]) -> [T; BLOCK] {
    let mut filtered = [T::zero(); BLOCK];
    for (input, filtered) in filtered.iter_mut().enumerate() {
        let mut sum = 0;
        for (tap, weights) in tiled.iter().enumerate() {
            sum += i32::from(weights[input]) * window[input + tap].code();
        }
        *filtered = rounded(sum);
    }
    filtered
}

/// Copies whole groups, each over the last sample of the one before.
#[inline(always)]
fn drop_last<T: Sample, const GROUP: usize>(filtered: &[T; BLOCK]) -> [T; BLOCK] {
    let mut kept = [T::zero(); BLOCK];
    for (index, group) in filtered.as_chunks::<GROUP>().0.iter().enumerate() {
        kept[index * (GROUP - 1)..][..GROUP].copy_from_slice(group);
    }
    kept
}
