//! The sizes of the pictures.

use std::fmt;

/// The size of a frame. It is displayed as `720x576`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// Pixels in a row.
    pub width: usize,
    /// Rows in a frame.
    pub height: usize,
}

impl Size {
    /// Standard definition.
    pub const STANDARD: Self = Self { width: 720, height: 576 };

    /// High definition.
    pub const HIGH: Self = Self { width: 1920, height: 1080 };

    /// Pixels in a frame.
    pub const fn pixels(self) -> usize {
        self.width * self.height
    }

    /// Samples in a frame of 4:1:1.
    pub const fn samples(self) -> usize {
        self.pixels() * 3 / 2
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}
