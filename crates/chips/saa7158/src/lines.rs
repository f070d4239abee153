//! What changes from line to line.

use line_scaler::{mix, zoom};

use crate::Registers;

/// The zoom's phase and the count of lines. RSTR starts them afresh.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Lines {
    zoom: zoom::Accumulator,
    zoomed: zoom::Line,
    /// Whether an odd number of lines has started.
    odd: bool,
}

/// How a line is made from the direct line and the delayed one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Switches {
    /// Whether the first memory is read. If not, the line memory recirculates.
    pub(crate) read: bool,
    /// Whether luma comes from the median, and not from the mixer.
    pub(crate) median: bool,
    pub(crate) mix: mix::Settings,
}

impl Lines {
    #[inline]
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

    #[inline]
    pub(crate) fn switches(&self, registers: &Registers) -> Switches {
        let median = registers.median() != (registers.lps() && !self.odd);
        let mix = match (median, registers.av_w_med()) {
            (false, _) => self.zoomed.mix,
            (true, false) => unzoomed().mix,
            (true, true) => mix::Settings::default(),
        };
        Switches { read: self.zoomed.read, median, mix }
    }
}

/// A line that is read and shown as it is.
#[inline]
fn unzoomed() -> zoom::Line {
    zoom::Accumulator::new().step(&zoom::Settings::default())
}
