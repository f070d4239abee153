//! The SAA7158's vertical zoom: which lines to read, and how to [`mix`] them.

use featurebox_core::{Codes, coded_settings, saved_settings, saved_state};

use crate::mix;

/// Input lines for each output line, in 32nds.
pub type Advance = fixed::types::U3F5;

/// The phase counts 32nds of a line.
const LINE: u8 = 32;
/// The advance of each code, which is the code itself except at 0.
const ADVANCES: [u8; LINE as usize] = {
    let (mut advances, mut code) = ([LINE; _], 1);
    while code < LINE {
        advances[code as usize] = code;
        code += 1;
    }
    advances
};

/// The default is no zoom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    advance: u8,
}

impl Default for Settings {
    fn default() -> Self {
        Self { advance: LINE }
    }
}

impl Settings {
    coded_settings! {
        /// The zoom, as input lines for each output line: `code`/32 for codes 1 to 31, and 1, which
        /// is no zoom, for code 0.
        "zoom" in advance: Advance = Codes::listed(&ADVANCES);
        zoom_code, with_zoom_code; advance, with_advance;
    }

    /// For output line `line`, the number of the direct input line and its mix with the one before.
    /// It is what an [`Accumulator`] gives, for callers that hold the whole picture.
    pub fn source(&self, line: usize) -> (usize, mix::Settings) {
        let (whole, advance) = (usize::from(LINE), usize::from(self.advance));
        let position = line % whole * advance;
        let direct = position.div_ceil(whole);
        (line / whole * advance + direct, mix_at((position + whole - direct * whole) as u8))
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { zoom_code: with_zoom_code }
}

/// What to do for one output line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Line {
    /// Whether the next input line becomes the direct one, and the direct one the delayed.
    pub read: bool,
    /// The weight of the direct line.
    pub mix: mix::Settings,
}

/// The clocked form: one step a line, without latency. Use a new one for each field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Accumulator {
    /// From 1, just past the delayed line, to 32, on the direct line. 0 before the first line.
    phase: u8,
}

impl Accumulator {
    /// The state before a field's first line.
    pub const fn new() -> Self {
        Self { phase: 0 }
    }

    /// Moves to the next output line.
    #[inline]
    pub fn step(&mut self, settings: &Settings) -> Line {
        let phase = if self.phase == 0 { 2 * LINE } else { self.phase + settings.advance };
        let read = phase > LINE;
        self.phase = if read { phase - LINE } else { phase };
        Line { read, mix: mix_at(self.phase) }
    }
}

saved_state! {
    impl[] Accumulator, "the zoom's phase", version 1:
    { phase }
}

/// The phase, rounded to quarters.
#[inline]
fn mix_at(phase: u8) -> mix::Settings {
    const QUARTER: u8 = LINE / 4;
    mix::Settings { quarters: (phase + QUARTER / 2) / QUARTER }
}
