//! The variable phase delay filters: a sinc that cuts at half the output rate, under a cosine window.

use super::{Length, Ratio, TAPS};

/// Weights are in 256ths.
pub(super) const BITS: u32 = 8;

/// For each output of a group, weights from four samples before its input to five after.
pub(super) type Phases = &'static [[i16; TAPS]];

#[inline]
pub(super) const fn phases(ratio: Ratio, length: Length) -> Phases {
    match (ratio, length) {
        (Ratio::FourThirds, Length::Ten) => &[
            [0, 11, -32, 54, 190, 54, -32, 11, 0, 0],
            [-3, 12, -18, 0, 171, 119, -29, 0, 6, -2],
            [-2, 6, 0, -29, 119, 171, 0, -18, 12, -3],
        ],
        (Ratio::FourThirds, Length::Six) => &[
            [0, 0, -21, 51, 196, 51, -21, 0, 0, 0],
            [0, 0, -9, 0, 172, 116, -23, 0, 0, 0],
            [0, 0, 0, -23, 116, 172, 0, -9, 0, 0],
        ],
        (Ratio::SevenSixths, Length::Ten) => &[
            [-6, 15, -26, 34, 222, 34, -26, 15, -6, 0],
            [-5, 11, -13, 0, 213, 74, -36, 18, -6, 0],
            [-3, 5, 0, -24, 191, 116, -41, 16, -4, 0],
            [-1, 0, 10, -38, 157, 157, -38, 10, 0, -1],
            [0, -4, 16, -41, 116, 191, -24, 0, 5, -3],
            [0, -6, 18, -36, 74, 213, 0, -13, 11, -5],
        ],
        (Ratio::SevenSixths, Length::Six) => &[
            [0, 0, -16, 31, 226, 31, -16, 0, 0, 0],
            [0, 0, -7, 0, 215, 71, -25, 2, 0, 0],
            [0, 0, 0, -21, 191, 113, -31, 4, 0, 0],
            [0, 0, 4, -30, 154, 154, -30, 4, 0, 0],
            [0, 0, 4, -31, 113, 191, -21, 0, 0, 0],
            [0, 0, 2, -25, 71, 215, 0, -7, 0, 0],
        ],
    }
}
