//! The write side of a memory controller, on the clock of the incoming video.

use featurebox_core::{Parity, saved_state};

use crate::Window;
use crate::settings::settings;
use crate::window::{Edge, before_edge};

/// The width of RSTW: 64 µs at 16 MHz.
const RSTW_CLOCKS: u16 = 1024;

/// V may rise this many clocks after H and still make that line the first. Sources raise both
/// together, so a PLL's jitter would otherwise move the picture by a line.
const V_GRACE: u16 = 64;

/// Where V rises in a line if its field lies half a line lower than the other: before the next line
/// starts, it has then run for longer.
const V_OF_BOTTOM_FIELD: Window = Window::new(V_GRACE, V_GRACE + RSTW_CLOCKS / 2);

settings! {
    /// Where the pulses are. Clocks count from the rising edge of H, and lines from that of V. In the
    /// default, every window is empty.
    pub struct Settings {
        /// The clocks of the clamp pulse.
        clamp, with_clamp: Window;
        /// The horizontal part of WE.
        we, with_we: Window;
        /// The vertical part of WE.
        we_lines, with_we_lines: Window;
    }
}

/// The pulses in one clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Signals {
    /// The clamp pulse.
    pub clamp: bool,
    /// Write enable.
    pub we: bool,
    /// Reset write.
    pub rstw: bool,
    /// V has risen in this clock.
    pub field_start: bool,
}

/// Counts clocks from H and lines from V. Without them the counters run out, and the pulses stop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Controller {
    clock: u16,
    line: u16,
    since_v: u16,
    new_field: bool,
    parity: Parity,
    h: Edge,
    v: Edge,
}

saved_state! {
    impl[] Controller, "a memory controller's write side", version 2:
    { clock, line, since_v, new_field, parity, h, v }
}

impl Default for Controller {
    fn default() -> Self {
        Self::new()
    }
}

impl Controller {
    /// A controller whose next line is line 0.
    pub fn new() -> Self {
        let (h, v) = Default::default();
        let (clock, line, since_v) = (u16::MAX, u16::MAX, u16::MAX);
        Self { clock, line, since_v, new_field: true, parity: Parity::Top, h, v }
    }

    /// Which field is being written, as told by where in a line of 1024 clocks V last rose.
    #[inline]
    pub const fn parity(&self) -> Parity {
        self.parity
    }

    /// Takes the levels of H and V for one clock, and gives the pulses for the same clock.
    #[inline]
    pub fn step(&mut self, settings: &Settings, h: bool, v: bool) -> Signals {
        let field_start = self.v.rises(v);
        self.new_field |= field_start;
        self.since_v = if field_start { 0 } else { self.since_v.saturating_add(1) };
        if self.h.rises(h) {
            self.clock = 0;
            let new_field = core::mem::take(&mut self.new_field);
            self.line = if new_field { 0 } else { self.line.saturating_add(1) };
        } else {
            self.clock = self.clock.saturating_add(1);
            if field_start && self.clock < V_GRACE {
                (self.line, self.new_field) = (0, false);
            }
        }
        if field_start {
            self.parity = Parity::of_row(V_OF_BOTTOM_FIELD.contains(self.clock).into());
        }
        let running = self.clock != u16::MAX;
        Signals {
            clamp: running & settings.clamp.contains(self.clock),
            we: running & settings.we.contains(self.clock) & settings.we_lines.contains(self.line),
            rstw: self.since_v < RSTW_CLOCKS,
            field_start,
        }
    }

    /// Repeats the last step, with the same settings, H and V, up to `most` times. It stops before a
    /// step whose pulses might differ, and returns how many it took.
    pub fn repeat(&mut self, settings: &Settings, most: usize) -> usize {
        let line = match self.clock {
            u16::MAX => u16::MAX,
            clock => before_edge([settings.clamp, settings.we, Window::new(0, u16::MAX)], clock),
        };
        let field = match self.since_v {
            0 => 0,
            since_v => before_edge([Window::new(RSTW_CLOCKS, RSTW_CLOCKS)], since_v),
        };
        let steps = line.min(field).min(most.try_into().unwrap_or(u16::MAX));
        self.clock = self.clock.saturating_add(steps);
        self.since_v = self.since_v.saturating_add(steps);
        steps.into()
    }
}
