//! Telling standard definition by its size.

use crate::Format;

/// A line system of standard definition television.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lines {
    /// 525 lines, as in NTSC.
    Of525,
    /// 625 lines, as in PAL and SECAM.
    Of625,
}

impl Lines {
    /// The system whose rows `format` has: one field, or a frame with any of its vertical interval.
    pub const fn of(format: &Format) -> Option<Self> {
        /// A whole PAL line, sampled at four times the subcarrier.
        const WIDEST: usize = 1135;
        match (format.width, format.height) {
            (..=WIDEST, 240 | 480..=526) => Some(Self::Of525),
            (..=WIDEST, 288 | 576..=626) => Some(Self::Of625),
            _ => None,
        }
    }
}
