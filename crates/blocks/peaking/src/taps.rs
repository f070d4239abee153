//! What the two clocked forms share.

use featurebox_core::saved_state;

use crate::Sample;
use crate::scale::WORKING_BITS;

/// The last `N` samples on the 10-bit scale, seen from the middle one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Taps<const N: usize> {
    levels: [i16; N],
}

impl<const N: usize> Taps<N> {
    pub(crate) const ZERO: Self = Self { levels: [0; N] };

    #[inline(always)]
    pub(crate) fn push<In: Sample>(&mut self, sample: In) {
        self.levels.copy_within(1.., 0);
        self.levels[N - 1] = (sample.code() << (WORKING_BITS - In::BITS)) as i16;
    }

    /// The sample `offset` places after the middle one.
    #[inline(always)]
    pub(crate) fn at(&self, offset: isize) -> i32 {
        self.levels[(N / 2).wrapping_add_signed(offset)].into()
    }
}

saved_state! {
    impl[const N: usize] Taps<N>, "a peaking filter's taps", version 1:
    { levels as Array }
}

/// How far `value` lies outside `-limit..=limit`.
#[inline(always)]
pub(crate) fn beyond(value: i32, limit: i16) -> i32 {
    value - value.min(limit.into()).max((-limit).into())
}
