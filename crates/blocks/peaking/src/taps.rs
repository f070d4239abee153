//! What the two clocked forms share.

use crate::Sample;
use crate::scale::WORKING_BITS;

/// The last `N` samples on the 10-bit scale, seen from the middle one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Taps<const N: usize>([i16; N]);

impl<const N: usize> Taps<N> {
    pub(crate) const ZERO: Self = Self([0; N]);

    #[inline(always)]
    pub(crate) fn push<In: Sample>(&mut self, sample: In) {
        self.0.copy_within(1.., 0);
        self.0[N - 1] = (sample.code() << (WORKING_BITS - In::BITS)) as i16;
    }

    /// The sample `offset` places after the middle one.
    #[inline(always)]
    pub(crate) fn at(&self, offset: isize) -> i32 {
        self.0[(N / 2).wrapping_add_signed(offset)].into()
    }
}

/// How far `value` lies outside `-limit..=limit`.
#[inline(always)]
pub(crate) fn beyond(value: i32, limit: i16) -> i32 {
    value - value.min(limit.into()).max((-limit).into())
}
