//! How many pixels of a line share a chroma sample.

/// A line's chroma rate. Samples are co-sited with the first pixel that they cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Sampling {
    /// A sample for every four pixels.
    Yuv411,
    /// A sample for every two pixels.
    Yuv422,
    /// A sample for every pixel.
    Yuv444,
}

impl Sampling {
    /// The pixels that share a sample: 4, 2 or 1.
    #[inline]
    pub const fn pixels(self) -> usize {
        match self {
            Self::Yuv411 => 4,
            Self::Yuv422 => 2,
            Self::Yuv444 => 1,
        }
    }
}
