//! The page memory, which the caption decoder and the OSD share.

use cc608_decoder::{Change, Decoder, Service, Settings, Symbol};
use cc608_display::Motion;

/// The chip is older than the extended characters and the background codes.
const RECEIVER: Settings =
    Settings::DEFAULT.with_extended_characters(false).with_backgrounds(false);

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Page {
    pub(crate) decoder: Decoder,
    pub(crate) motion: Motion,
}

impl Page {
    pub(crate) const fn new() -> Self {
        Self { decoder: Decoder::new(Service::Cc1), motion: Motion::new() }
    }

    pub(crate) fn decode(&mut self, pair: Option<[u8; 2]>) {
        match (self.decoder.step(&RECEIVER, pair).change, self.decoder.window()) {
            (Some(Change::Rolled), Some(window)) => self.motion.roll(window),
            (Some(Change::Replaced | Change::Moved), _) => self.motion.settle(),
            _ => {}
        }
    }

    /// Stores an OSD code. There is no row 15.
    pub(crate) fn store(&mut self, row: u8, column: u8, code: u8) {
        if let Some(row) = self.decoder.screen_mut().rows.get_mut(usize::from(row)) {
            row.set(column.into(), Symbol::from_code(code));
        }
    }
}
