//! The line form.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use super::{DETAIL_LIMIT, KNEE, Settings};
use crate::kernel::{REACH, Window, beyond, correct, round, tap};
use crate::scale::Scale;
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
    let scale = Scale::new(Out::BITS, settings.headroom());
    correct(
        simd,
        scale,
        input,
        output,
        #[inline(always)]
        |window| {
            let sums = match In::view(window) {
                View::Bytes(bytes) => sum_of_bytes(simd, &settings, bytes),
                View::Words(_) => sum_of_words(simd, &settings, window),
            };
            shape(simd, &settings, sums)
        },
    );
}

/// The weighted filters as one filter of nine taps. With 8-bit samples no rounding comes between.
#[inline(always)]
fn sum_of_bytes<S: Lanes>(simd: S, settings: &Settings, window: &[u8]) -> [S::i16s; 2] {
    let [alpha, beta, tau] = settings.sixteenths();
    let centre = 8 * alpha + 8 * beta + 4 * tau;
    let (first, second) = ((2 * tau - 4 * alpha) as i8, (-4 * beta - tau) as i8);
    let (third, fourth) = ((-2 * tau) as i8, -tau as i8);
    let pairs = [
        (REACH - 4, simd.pair_weights(fourth, third)),
        (REACH - 2, simd.pair_weights(second, first)),
        (REACH + 1, simd.pair_weights(first, second)),
        (REACH + 3, simd.pair_weights(third, fourth)),
    ];
    // Taken from mid-grey, the centre's part and the sides' part each fit 16 bits.
    let grey = simd.words(128 * centre);
    let mut sums = load_even_odd(simd, window, REACH);
    for (half, sum) in sums.iter_mut().enumerate() {
        let mut sides = grey;
        for (start, weights) in pairs {
            sides += simd.dot_pairs(load(simd, window, start + half), weights);
        }
        *sum = sides.saturating_add(*sum * centre - grey);
    }
    sums
}

#[inline(always)]
fn sum_of_words<S: Lanes, In: Sample>(
    simd: S,
    settings: &Settings,
    window: &Window<In>,
) -> [S::i16s; 2] {
    let [alpha, beta, tau] = settings.sixteenths();
    let mut sums = tap(simd, window, 0);
    for (half, sum) in sums.iter_mut().enumerate() {
        // Twice the centre, less the pair at each distance from 1 to 4.
        let mut bands = [*sum + *sum; 4];
        for (band, distance) in bands.iter_mut().zip(1..) {
            *band -= tap(simd, window, -distance)[half] + tap(simd, window, distance)[half];
        }
        let [high, middle, third, fourth] = bands;
        let low = (((third - high) << 1) + middle + fourth + 2) >> 2;
        *sum = (high * alpha + middle * beta).saturating_add(low * tau);
    }
    sums
}

/// From the weighted sums to the corrections. A sum that saturated is past the limit anyway.
/// Each part is done for both halves, so that the two long chains overlap.
#[inline(always)]
fn shape<S: Lanes>(simd: S, settings: &Settings, sums: [S::i16s; 2]) -> [S::i16s; 2] {
    /// Minus a quarter, for `mul_round`. Plus one would not fit.
    const LESS_A_QUARTER: i16 = -(1 << 13);
    let [delta, neggain] = settings.quarters();
    let mut corrections = sums;
    for correction in &mut corrections {
        let detail = round(simd, *correction, 4).min(DETAIL_LIMIT).max(-DETAIL_LIMIT);
        *correction = beyond::<S>(detail, settings.coring_level().to_bits().into());
    }
    if delta > 0 {
        for correction in &mut corrections {
            let excess = beyond::<S>(*correction, KNEE);
            *correction += simd.mul_round(excess, simd.words(delta * LESS_A_QUARTER));
        }
    }
    if neggain > 0 {
        for correction in &mut corrections {
            let negative = (*correction).min(0);
            *correction += simd.mul_round(negative, simd.words(neggain * LESS_A_QUARTER));
        }
    }
    corrections
}
