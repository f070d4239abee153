//! Bringing the next missing row's samples into the cache while this one is made.

use featurebox_simd::lanes::Lanes;

use crate::rows::Taps;

/// The rows that it is the first to need: five to read, and two of the output.
#[derive(Clone, Copy)]
pub(super) struct Ahead([*const i8; 7]);

impl Ahead {
    /// `stride` is the output's, in bytes. All fields are taken to have the stride of the first: a
    /// wrong address only wastes the request.
    #[inline(always)]
    pub(super) fn new<T>(taps: &Taps<'_, T>, output: &[T], stride: usize) -> Self {
        let Taps { own, adjacent: [before, after], distant: [first, last], .. } = taps;
        let later = |row: &[T], bytes| row.as_ptr().cast::<i8>().wrapping_add(bytes);
        let down = own[2].as_ptr().addr().wrapping_sub(own[1].as_ptr().addr());
        let [a, b, c, d, e] =
            [own[3], before[2], after[2], first[1], last[1]].map(|row| later(row, down));
        Self([a, b, c, d, e, later(output, stride), later(output, stride.wrapping_mul(2))])
    }

    /// Asks for what lies `bytes` into each row.
    #[inline(always)]
    pub(super) fn prefetch<S: Lanes>(self, simd: S, bytes: usize) {
        for row in self.0 {
            simd.prefetch(row.wrapping_add(bytes));
        }
    }
}
