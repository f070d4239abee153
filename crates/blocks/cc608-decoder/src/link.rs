//! Turns the display off while the data is bad.

use crate::Settings;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Link {
    pub(crate) enabled: bool,
    /// Frames in a row that have spoken for the other state.
    run: u8,
}

impl Link {
    pub(crate) const ENABLED: Self = Self { enabled: true, run: 0 };

    /// Takes one frame, and says whether it changed the state.
    pub(crate) fn step(&mut self, settings: &Settings, valid: bool) -> bool {
        self.run = if valid == self.enabled { 0 } else { self.run.saturating_add(1) };
        let needed = if self.enabled { settings.disable_after() } else { settings.enable_after() };
        let flips = self.run >= needed.get();
        if flips {
            *self = Self { enabled: valid, run: 0 };
        }
        flips
    }
}
