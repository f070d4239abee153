//! The recent levels of a control signal.

/// The last 32 levels of one signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct History(u32);

impl History {
    pub(crate) const HIGH: Self = Self(u32::MAX);

    /// Takes the present level, and returns whether the signal has just risen.
    #[inline(always)]
    pub(crate) fn push(&mut self, level: bool) -> bool {
        self.0 = self.0 << 1 | u32::from(level);
        self.0 & 0b11 == 0b01
    }

    /// The last `count` levels, with the present one in bit 0.
    #[inline(always)]
    pub(crate) fn levels(self, count: usize) -> u32 {
        self.0 & ((1 << count) - 1)
    }

    /// The level `clocks` clocks before the present one.
    #[inline(always)]
    pub(crate) fn before(self, clocks: usize) -> bool {
        self.0.wrapping_shr(clocks as u32) & 1 != 0
    }
}
