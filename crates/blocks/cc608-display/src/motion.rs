//! What changes from field to field: the flash and the smooth roll.

use core::ops::Range;

use crate::CELL_HEIGHT;
use crate::cell::DOT;

/// 0.8 s, of which a flashing character shows for two thirds.
const FLASH_FIELDS: u8 = 48;
const FLASH_LIT: u8 = 32;

/// 0.4 s. 47 CFR 79.101(f)(1)(iii) allows 0.433 s.
const ROLL_FIELDS: usize = CELL_HEIGHT - DOT;

/// The phase of the flash, and how far a roll has gone. The default is lit and at rest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Motion {
    flash: u8,
    window: Range<usize>,
    roll_left: usize,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Motion, "a caption display's flash and roll", version 1:
    { flash, window, roll_left }
}

impl Motion {
    /// Lit, and at rest.
    pub const fn new() -> Self {
        Self { flash: 0, window: 0..0, roll_left: 0 }
    }

    /// Moves on by a sixtieth of a second.
    pub const fn step(&mut self) {
        self.flash = (self.flash + 1) % FLASH_FIELDS;
        self.roll_left = self.roll_left.saturating_sub(1);
    }

    /// Notes that the rows of `window` have just rolled up in memory, so that they glide there.
    pub const fn roll(&mut self, window: Range<usize>) {
        (self.window, self.roll_left) = (window, ROLL_FIELDS);
    }

    /// Ends a roll at once, as when the screen is replaced.
    pub const fn settle(&mut self) {
        self.roll_left = 0;
    }

    pub(crate) const fn is_lit(&self) -> bool {
        self.flash < FLASH_LIT
    }

    /// The line of the screen at rest that now shows at `y`, if any.
    pub(crate) fn source(&self, y: usize) -> Option<usize> {
        if !self.window.contains(&(y / CELL_HEIGHT)) {
            return Some(y);
        }
        // Whole dots, so that each field keeps its own half of them.
        let source = y.checked_sub(self.roll_left.next_multiple_of(DOT))?;
        self.window.contains(&(source / CELL_HEIGHT)).then_some(source)
    }
}
