//! Where chroma samples lie among the pixels.

use crate::Sample;

/// How many pixels share a chroma sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Factor {
    /// As in 4:2:2 and 4:2:0.
    Two,
    /// As in 4:1:1.
    #[default]
    Four,
}

impl Factor {
    /// 2 or 4.
    #[inline]
    pub const fn get(self) -> usize {
        match self {
            Self::Two => 2,
            Self::Four => 4,
        }
    }

    /// The chroma samples of a line of `width` pixels.
    #[inline]
    pub const fn samples(self, width: usize) -> usize {
        width.div_ceil(self.get())
    }
}

/// Where a chroma sample lies among the pixels or rows that share it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Siting {
    /// On the first of them.
    #[default]
    CoSited,
    /// In their middle.
    Centred,
}

/// The code of no colour.
#[inline(always)]
pub(crate) fn colourless<T: Sample>() -> T {
    T::clipped(1 << (T::BITS - 1))
}
