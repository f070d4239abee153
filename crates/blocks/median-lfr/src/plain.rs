//! The median of three samples.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::{Backend, LengthError, Rows, Sample};

/// The clocked form, which has no state and no latency: the middle one of three values.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
#[inline]
pub fn step<T: Sample>(samples: Rows<T>) -> T {
    T::clipped(middle(samples.map(T::code)))
}

#[inline(always)]
pub(crate) fn middle(Rows { above, below, other }: Rows<i32>) -> i32 {
    other.min(above.max(below)).max(above.min(below))
}

/// The [`step`] at each place of a line.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
pub fn line<T: Sample>(
    backend: Backend,
    input: Rows<&[T]>,
    output: &mut [T],
) -> Result<(), LengthError> {
    input.check(output)?;
    match (T::view(input.above), T::view(input.below), T::view(input.other), T::view_mut(output)) {
        (View::Bytes(above), View::Bytes(below), View::Bytes(other), View::Bytes(output))
            if output.len() >= BYTES_STEP =>
        {
            dispatch!(backend, simd => bytes(simd, Rows { above, below, other }, output));
        }
        _ => dispatch!(backend, simd => words(simd, input, output)),
    }
    Ok(())
}

/// Memory sets the pace, and with unaligned rows every wider vector would span two cache lines.
const BYTES_STEP: usize = 32;

#[inline(always)]
fn bytes<S: Lanes>(simd: S, input: Rows<&[u8]>, output: &mut [u8]) {
    // Lengths that the compiler can see are equal share one bounds check.
    let input = input.map(|row| &row[..output.len()]);
    for at in starts(output.len(), BYTES_STEP) {
        let samples = input.map(
            #[inline(always)]
            |row| fearless_simd::u8x32::from_slice(simd, &row[at..at + BYTES_STEP]),
        );
        middle_lanes(samples).store_slice(&mut output[at..at + BYTES_STEP]);
    }
}

#[inline(always)]
fn words<S: Lanes, T: Sample>(simd: S, input: Rows<&[T]>, output: &mut [T]) {
    for at in starts(output.len(), S::STEP) {
        let samples = input.map(
            #[inline(always)]
            |row| load_in_order(simd, row, at),
        );
        let halves = [samples.map(|step| step[0]), samples.map(|step| step[1])];
        store_in_order::<S, T>([middle_lanes(halves[0]), middle_lanes(halves[1])], output, at);
    }
}

#[inline(always)]
pub(crate) fn middle_lanes<S: Lanes, V: SimdInt<S>>(Rows { above, below, other }: Rows<V>) -> V {
    other.min(above.max(below)).max(above.min(below))
}
