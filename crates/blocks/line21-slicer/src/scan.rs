//! The work that every row needs: summing it into bins, and looking for the preamble.
//!
//! The preamble is the run-in and the start bits. Its matched filter adds nine half bits that
//! should be high and takes away nine that should be low.

use featurebox_simd::lanes::{self, Lanes, *};

use crate::grid::{Bins, CAPACITY, Grid, LEAD};
use crate::{Backend, Sample};

/// Half bits after the run-in's first crossing.
const HIGH: [usize; 9] = [0, 2, 4, 6, 8, 10, 12, 17, 18];
const LOW: [usize; 9] = [1, 3, 5, 7, 9, 11, 14, 15, 16];

/// The square of the least correlation with the filter, in percent. Noise at 0 dB leaves 65.
const MIN_CORRELATION: i64 = 38;

/// The bin at which the preamble starts, if the row seems to have one. This is the definition.
pub(crate) fn plainly<T: Sample>(grid: &Grid, row: &[T], bins: &mut Bins) -> Option<usize> {
    for (bin, samples) in bins[LEAD..].iter_mut().zip(row.chunks_exact(1 << grid.shift)) {
        let sum: i32 = samples.iter().map(|sample| sample.code()).sum();
        *bin = (sum << (10 - T::BITS) >> grid.shift) as u16;
    }
    grid.fill_lead(bins);
    let half_bit = |at: usize| bins[at..][..grid.half_bits(1)].iter().sum::<u16>();
    let side = |start: usize, halves: [usize; 9]| {
        (halves.map(|half| half_bit(start + grid.half_bits(half))).iter().sum::<u16>() / 2) as i16
    };
    let start = grid.starts().min_by_key(|&start| side(start, LOW) - side(start, HIGH))?;
    correlates(grid, start, half_bit).then_some(start)
}

/// The same as [`plainly`], in vectors.
pub(crate) fn fast<T: Sample>(
    backend: Backend,
    grid: &Grid,
    row: &[T],
    bins: &mut Bins,
) -> Option<usize> {
    featurebox_simd::dispatch!(backend, simd => kernel(simd, grid, row, bins))
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(simd: S, grid: &Grid, row: &[T], bins: &mut Bins) -> Option<usize> {
    let step = S::STEP / 2;
    for at in lanes::starts(grid.end - LEAD, step) {
        let from = at << grid.shift;
        let sums = match grid.shift {
            0 => load_in_order(simd, row, from)[0],
            1 => sums_of_2(simd, row, from),
            2 => sums_of_4(simd, row, from),
            3 => sums_of_8(simd, row, from),
            4 => sums_of_16(simd, row, from),
            _ => sums_of_32(simd, row, from),
        };
        store::<S, S::u16s>((sums << (10 - T::BITS) >> grid.shift).bitcast(), bins, LEAD + at);
    }
    grid.fill_lead(bins);

    let starts = grid.starts();
    let mut half_bits = [0; CAPACITY];
    for at in (starts.start..starts.end + grid.half_bits(HIGH[8])).step_by(step) {
        let mut sum: S::u16s = load(simd, bins, at);
        for next in 1..grid.half_bits(1) {
            sum += load::<S, S::u16s>(simd, bins, at + next);
        }
        store::<S, S::u16s>(sum, &mut half_bits, at);
    }

    let mut scores = [0; CAPACITY];
    for at in starts.clone().step_by(step) {
        let (high, low) =
            (side(simd, grid, &half_bits, at, HIGH), side(simd, grid, &half_bits, at, LOW));
        store::<S, S::i16s>(high - low, &mut scores, at);
    }
    let scores = &scores[starts.clone()];
    let best = scores.iter().fold(i16::MIN, |best, &score| best.max(score));
    let start = starts.start + scores.iter().position(|&score| score == best)?;
    correlates(grid, start, |at| half_bits[at]).then_some(start)
}

/// Half the sum of nine half bits, for a vector of starts.
#[inline(always)]
fn side<S: Lanes>(
    simd: S,
    grid: &Grid,
    half_bits: &Bins,
    at: usize,
    halves: [usize; 9],
) -> S::i16s {
    let mut sum = S::u16s::splat(simd, 0);
    for half in halves {
        sum += load::<S, S::u16s>(simd, half_bits, at + grid.half_bits(half));
    }
    (sum >> 1).bitcast()
}

#[inline(always)]
fn sums_of_2<S: Lanes, T: Sample>(simd: S, row: &[T], at: usize) -> S::i16s {
    let [even, odd] = load_even_odd(simd, row, at);
    even + odd
}

macro_rules! doubled_sums {
    ($($name:ident = $half:ident, $steps:literal;)+) => {$(
        #[inline(always)]
        fn $name<S: Lanes, T: Sample>(simd: S, row: &[T], at: usize) -> S::i16s {
            let (even, odd) = $half(simd, row, at).deinterleave($half(simd, row, at + $steps * S::STEP));
            even + odd
        }
    )+};
}

doubled_sums! {
    sums_of_4 = sums_of_2, 1;
    sums_of_8 = sums_of_4, 2;
    sums_of_16 = sums_of_8, 4;
    sums_of_32 = sums_of_16, 8;
}

/// Whether the filter explains enough of the row's variance at `start`.
#[inline(always)]
fn correlates(grid: &Grid, start: usize, half_bit: impl Fn(usize) -> u16) -> bool {
    let (mut difference, mut sum, mut squares) = (0, 0, 0);
    for (high, low) in HIGH.into_iter().zip(LOW) {
        let [high, low] = [high, low].map(|half| i64::from(half_bit(start + grid.half_bits(half))));
        difference += high - low;
        sum += high + low;
        squares += high * high + low * low;
    }
    let variance = 2 * HIGH.len() as i64 * squares - sum * sum;
    difference > 0 && 100 * difference * difference >= MIN_CORRELATION * variance
}

#[cfg(test)]
mod tests {
    use featurebox_core::SplitMix64;
    use featurebox_testkit::{check, samples};

    use super::*;
    use crate::Settings;

    /// The public forms give `None` for nearly any random row, so the bins are compared here.
    fn forms_agree<T: Sample>() {
        let cases = (3_000_000..6_000_000u32, 0..=5u32, 241..340usize, 0..u64::MAX);
        check(cases, |(rate, octave, tenths, seed)| {
            let rate = (rate << octave).min(*Settings::SAMPLE_RATES.end());
            let settings = Settings::default().with_sample_rate_hertz(rate).unwrap();
            let width = (tenths * settings.bit_period() as usize / 10) >> 16;
            let row = samples::<T>(&mut SplitMix64::new(seed), width);
            let grid = Grid::new(&settings, width).unwrap();
            let mut due = [0; CAPACITY];
            let start = plainly(&grid, &row, &mut due);
            for backend in Backend::all() {
                let mut bins = [0; CAPACITY];
                assert_eq!(fast(backend, &grid, &row, &mut bins), start, "on {backend}");
                assert_eq!(bins, due, "on {backend}");
            }
        });
    }

    #[test]
    fn every_backend_gives_the_plain_bins_and_start() {
        forms_agree::<u8>();
        forms_agree::<u16>();
    }
}
