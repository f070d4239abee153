//! How far a row differs from the one above it, as it lies and when it is slid along.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::{Form, Sample};

/// A slope is between two runs of `RUN` pixels, `STEP` apart. Slopes show upright edges, and hide
/// nearly level ones, which would look like a tear.
const RUN: usize = 4;
const STEP: usize = 8;
/// The pixels past its own that a slope reads.
pub(crate) const REACH: usize = RUN + STEP;

/// The slope at each place, in 8-bit codes around 128.
pub(crate) fn slopes<T: Sample>(row: &[T], slopes: &mut [u8]) {
    let (length, level) = (slopes.len(), |sample: T| (sample.code() << (10 - T::BITS)) as i16);
    let (left, right) = (&row[..length + RUN], &row[STEP..][..length + RUN]);
    for (x, slope) in slopes.iter_mut().enumerate() {
        let rise: i16 = (0..RUN).map(|tap| level(right[x + tap]) - level(left[x + tap])).sum();
        *slope = (128 + (rise >> 4)).clamp(0, 255) as u8;
    }
}

/// The least sum of absolute differences between `own`, a multiple of 32 long, and a part of `other`.
pub(crate) fn least_difference(form: Form, own: &[u8], other: &[u8]) -> u64 {
    let Form::Simd(backend) = form else {
        let difference = |(a, b): (&u8, &u8)| u64::from(a.abs_diff(*b));
        let sums = other.windows(own.len()).map(|part| own.iter().zip(part).map(difference).sum());
        return sums.min().unwrap_or(0);
    };
    dispatch!(narrow: backend, simd => kernel(simd, own, other))
}

#[inline(always)]
fn kernel<S: Lanes>(simd: S, own: &[u8], other: &[u8]) -> u64 {
    let mut least = u64::MAX;
    for part in other.windows(own.len()) {
        let mut sum = S::u64s::splat(simd, 0);
        for (own, part) in own.chunks_exact(S::STEP).zip(part.chunks_exact(S::STEP)) {
            sum += simd.sum_abs_diff(load(simd, own, 0), load(simd, part, 0));
        }
        least = least.min(sum.reduce_sum());
    }
    least
}
