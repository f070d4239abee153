//! The control signals: their delays, and what changes from line to line.

use line_scaler::{mix, zoom};

use crate::Registers;

/// The last 32 levels of one signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct History(u32);

impl History {
    /// Takes the present level, and returns whether the signal has just risen.
    #[inline(always)]
    pub(crate) fn push(&mut self, level: bool) -> bool {
        self.0 = self.0 << 1 | u32::from(level);
        self.0 & 0b11 == 0b01
    }

    /// The level `clocks` clocks before the present one.
    #[inline(always)]
    pub(crate) fn before(self, clocks: usize) -> bool {
        self.0.wrapping_shr(clocks as u32) & 1 != 0
    }
}

/// The choices that last for a line. RSTR starts them afresh.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lines {
    zoom: zoom::Accumulator,
    zoomed: zoom::Line,
    /// Whether an odd number of lines has started.
    odd: bool,
}

/// How a line is made from the direct line and the delayed one.
#[derive(Clone, Copy)]
pub(crate) struct Switches {
    /// Whether luma comes from the median, and not from the mixer.
    pub(crate) median: bool,
    pub(crate) mix: mix::Settings,
}

impl Lines {
    pub(crate) fn new() -> Self {
        Self { zoom: zoom::Accumulator::new(), zoomed: unzoomed(), odd: false }
    }

    /// RE1_IN has risen.
    pub(crate) fn step_zoom(&mut self, registers: &Registers) {
        let settings = registers.vertical_zoom();
        if settings == zoom::Settings::default() {
            // A phase left by an earlier zoom would go on mixing lines.
            self.zoom = zoom::Accumulator::new();
        }
        self.zoomed = self.zoom.step(&settings);
    }

    /// The selected memory's line has started.
    #[inline]
    pub(crate) fn count(&mut self) {
        self.odd = !self.odd;
    }

    /// Whether the first memory is read. If not, the line memory recirculates.
    #[inline]
    pub(crate) fn is_read(&self) -> bool {
        self.zoomed.read
    }

    #[inline]
    pub(crate) fn switches(&self, registers: &Registers) -> Switches {
        let median = registers.median() != (registers.lps() && !self.odd);
        let mix = match (median, registers.av_w_med()) {
            (false, _) => self.zoomed.mix,
            (true, false) => unzoomed().mix,
            (true, true) => mix::Settings::default(),
        };
        Switches { median, mix }
    }
}

/// A line that is read and shown as it is.
#[inline]
fn unzoomed() -> zoom::Line {
    zoom::Accumulator::new().step(&zoom::Settings::default())
}
