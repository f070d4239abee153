//! The orders in which two fields are shown four times.

/// One of a frame's two fields, or the raster that it was taken on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Field {
    /// The earlier one.
    A,
    /// The later one.
    B,
}

/// One field at double rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Slot {
    /// The field whose instant is shown.
    pub source: Field,
    /// The lines that it is shown on.
    pub raster: Field,
}

impl Slot {
    /// Whether the source lacks these lines, so that the median must make them.
    pub fn is_median(self) -> bool {
        self.source != self.raster
    }
}

/// A way to double the field rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Sequence {
    /// Each field twice on its own raster. Areas stop flickering, but horizontal edges go on.
    Aabb,
    /// The frame twice. Nothing flickers, but motion steps back, so it suits film.
    Abab,
    /// A A\* B\* B on alternating rasters, where the starred fields are medians.
    Median,
}

impl Sequence {
    /// The four fields, in time order.
    pub fn slots(self) -> [Slot; 4] {
        use Field::{A, B};
        let (sources, rasters) = match self {
            Self::Aabb => ([A, A, B, B], [A, A, B, B]),
            Self::Abab => ([A, B, A, B], [A, B, A, B]),
            Self::Median => ([A, A, B, B], [A, B, A, B]),
        };
        core::array::from_fn(|index| Slot { source: sources[index], raster: rasters[index] })
    }
}
