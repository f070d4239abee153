//! Filters at every input, each with the weights of its place, then drops the last of each group.

use featurebox_simd::lanes::{Lanes, View};

use super::{Ratio, Settings, bytes, words};
use crate::Sample;

/// Inputs filtered before any is read back: whole groups of either ratio, and whole steps of either
/// filter.
const STRIP: usize = 896;

#[inline(always)]
pub(super) fn line<S: Lanes, T: Sample>(
    simd: S,
    settings: &Settings,
    input: &[T],
    output: &mut [T],
) {
    let (mut filtered, ratio) = ([T::zero(); STRIP], settings.ratio);
    for (start, output) in (0..).step_by(STRIP).zip(output.chunks_mut(ratio.output_len(STRIP))) {
        let strip = (start, STRIP.min(input.len() - start));
        match (T::view(input), T::view_mut(&mut filtered)) {
            (View::Bytes(input), View::Bytes(filtered)) => {
                bytes::filter(simd, settings, input, strip, filtered);
            }
            _ => words::filter(settings, input, strip, &mut filtered),
        }
        match ratio {
            Ratio::FourThirds => drop_last::<T, { Ratio::FourThirds.group() }>(&filtered, output),
            Ratio::SevenSixths => drop_last::<T, { Ratio::SevenSixths.group() }>(&filtered, output),
        }
    }
}

/// Copies whole groups, each over the last sample of the one before.
#[inline(always)]
fn drop_last<T: Sample, const GROUP: usize>(filtered: &[T], output: &mut [T]) {
    /// The outputs of four groups of 4, or of two of 7.
    const KEPT: usize = 12;
    let (mut runs, mut at) = (filtered.as_chunks::<GROUP>().0.chunks_exact(KEPT / (GROUP - 1)), 0);
    while let Some((kept, run)) = output.get_mut(at..=at + KEPT).zip(runs.next()) {
        for (index, group) in run.iter().enumerate() {
            kept[index * (GROUP - 1)..][..GROUP].copy_from_slice(group);
        }
        at += KEPT;
    }
    for (index, kept) in output.iter_mut().enumerate().skip(at) {
        *kept = filtered[index + index / (GROUP - 1)];
    }
}
