//! The median of three samples.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::{Backend, LengthError, Rows, Sample};

/// The clocked form, which has no state and no latency: the middle one of three values.
#[inline]
pub fn step<T: Sample>(samples: Rows<T>) -> T {
    T::clipped(middle(samples.map(T::code)))
}

#[inline(always)]
pub(crate) fn middle(Rows { above, below, other }: Rows<i32>) -> i32 {
    other.min(above.max(below)).max(above.min(below))
}

/// The [`step`] at each place of a line.
pub fn line<T: Sample>(
    backend: Backend,
    input: Rows<&[T]>,
    output: &mut [T],
) -> Result<(), LengthError> {
    input.check(output)?;
    match (T::view(input.above), T::view(input.below), T::view(input.other), T::view_mut(output)) {
        (View::Bytes(above), View::Bytes(below), View::Bytes(other), View::Bytes(output)) => {
            dispatch!(backend, simd => bytes(simd, Rows { above, below, other }, output));
        }
        _ => dispatch!(backend, simd => words(simd, input, output)),
    }
    Ok(())
}

#[inline(always)]
fn bytes<S: Lanes>(simd: S, input: Rows<&[u8]>, output: &mut [u8]) {
    // Lengths that the compiler can see are equal share one bounds check.
    let input = input.map(|row| &row[..output.len()]);
    for at in starts(output.len(), S::STEP) {
        let samples = input.map(
            #[inline(always)]
            |row| load::<S, S::u8s>(simd, row, at),
        );
        store(middle_lanes(samples), output, at);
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
