//! The read side of a memory controller: two display fields for each incoming one.

use featurebox_core::{Parity, saved_state};

use crate::Window;
use crate::settings::settings;
use crate::window::{Edge, before_edge};

/// The clocks in a display line: 32 µs at 32 MHz.
pub const CLOCKS_PER_LINE: u16 = 1024;

/// The width of HDFL, in clocks.
const HDFL_CLOCKS: u16 = 76;

/// Vertical positions count in half lines, or steps of 16 µs.
const CLOCKS_PER_STEP: u16 = CLOCKS_PER_LINE / 2;

/// The steps in a display field until V has been measured: 10 ms.
const STEPS_AT_POWER_UP: u16 = 625;

/// Periods of V outside this range, in steps, are glitches or gaps.
const PLAUSIBLE_PERIODS: core::ops::Range<u16> = 16..2048;

settings! {
    /// Where the pulses are. Clocks count from the rising edge of HRD; lines and steps from the start of
    /// a display field. In the default, every window is empty.
    pub struct Settings {
        /// The horizontal part of RE.
        re, with_re: Window;
        /// The vertical part of RE and of HDAV.
        re_lines, with_re_lines: Window;
        /// The clocks in which the data that was read arrives.
        hdav, with_hdav: Window;
        /// The clocks that are blanked.
        hbda, with_hbda: Window;
        /// The lines that are blanked.
        vbda, with_vbda: Window;
        /// The clocks of BLND.
        blnd, with_blnd: Window;
        /// The clock in which HDFL rises.
        hdfl, with_hdfl: u16;
        /// The steps of VDFL, each 16 µs.
        vdfl, with_vdfl: Window;
        /// The level of IE2.
        ie2, with_ie2: bool;
    }
}

/// The pulses in one clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Signals {
    /// The clocks since HRD rose.
    pub clock: u16,
    /// The horizontal reference, high for the first half of each line.
    pub hrd: bool,
    /// Read enable.
    pub re: bool,
    /// Input enable of a second memory.
    pub ie2: bool,
    /// Data is available.
    pub hdav: bool,
    /// HBDA or VBDA.
    pub hvbda: bool,
    /// Horizontal blanking for other circuits.
    pub blnd: bool,
    /// Horizontal deflection.
    pub hdfl: bool,
    /// Vertical deflection.
    pub vdfl: bool,
}

/// Divides the display clock into lines, and starts a field at V and another half way to the next V.
///
/// Lines run free, because it is the application's PLL that locks HRD to the source. Without V,
/// fields go on at the last rate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Controller {
    clock: u16,
    /// The steps since the field started, and since it was due to.
    step: u16,
    steps_since_due: u16,
    /// The field has yet to start.
    due: bool,
    /// The source field that an AABB raster is showing.
    shown: Parity,
    line: u16,
    steps_per_field: u16,
    steps_since_v: u16,
    v_seen: bool,
    v: Edge,
}

saved_state! {
    impl[] Controller, "a memory controller's read side", version 2:
    { clock, step, steps_since_due, due, shown, line, steps_per_field, steps_since_v, v_seen, v }
}

impl Default for Controller {
    fn default() -> Self {
        Self::new()
    }
}

impl Controller {
    /// A controller whose next clock starts a line and a field, at 100 Hz.
    pub fn new() -> Self {
        Self {
            clock: 0,
            step: STEPS_AT_POWER_UP,
            steps_since_due: STEPS_AT_POWER_UP,
            due: false,
            shown: Parity::Top,
            line: 0,
            steps_per_field: STEPS_AT_POWER_UP,
            steps_since_v: u16::MAX,
            v_seen: false,
            v: Edge::default(),
        }
    }

    /// Takes the level of V for one clock, and gives the pulses for the same clock.
    #[inline]
    pub fn step(&mut self, settings: &Settings, v: bool) -> Signals {
        self.advance(settings, v, None)
    }

    /// As [`Controller::step`], on the AABB raster, which lays a field and its repeat on the same
    /// lines. `written` is the field that the memory is taking in.
    ///
    /// A field waits half a line if it must, so that a top field starts with a line and a bottom
    /// field in the middle of one. From 625 lines, that gives fields of 313, 312.5, 312 and 312.5.
    #[inline]
    pub fn step_aabb(&mut self, settings: &Settings, v: bool, written: Parity) -> Signals {
        self.advance(settings, v, Some(written))
    }

    /// Repeats the last step, with the same settings and V, up to `most` times. It stops before a step
    /// whose pulses might differ, and returns how many it took. Only [`Signals::clock`] goes on rising.
    pub fn repeat(&mut self, settings: &Settings, most: usize) -> usize {
        let hdfl = Window::new(0, HDFL_CLOCKS).delayed(settings.hdfl, CLOCKS_PER_LINE);
        let second_half = Window::new(CLOCKS_PER_STEP, CLOCKS_PER_LINE);
        let windows = [settings.re, settings.hdav, settings.hbda, settings.blnd, hdfl, second_half];
        let last = self.clock.wrapping_sub(1) % CLOCKS_PER_LINE;
        let steps = before_edge(windows, last).min(most.try_into().unwrap_or(u16::MAX));
        self.clock = (self.clock + steps) % CLOCKS_PER_LINE;
        steps.into()
    }

    #[inline]
    fn advance(&mut self, settings: &Settings, v: bool, written: Option<Parity>) -> Signals {
        let clock = self.clock;
        self.clock = (clock + 1) % CLOCKS_PER_LINE;
        self.v_seen |= self.v.rises(v);
        if clock.is_multiple_of(CLOCKS_PER_STEP) {
            self.next_step(clock == 0, written);
        }
        let reading = settings.re_lines.contains(self.line);
        Signals {
            clock,
            hrd: clock < CLOCKS_PER_STEP,
            re: reading & settings.re.contains(clock),
            ie2: settings.ie2,
            hdav: reading & settings.hdav.contains(clock),
            hvbda: settings.hbda.contains(clock) | settings.vbda.contains(self.line),
            blnd: settings.blnd.contains(clock),
            hdfl: clock.wrapping_sub(settings.hdfl) % CLOCKS_PER_LINE < HDFL_CLOCKS,
            vdfl: settings.vdfl.contains(self.step),
        }
    }

    #[cold]
    fn next_step(&mut self, new_line: bool, written: Option<Parity>) {
        self.steps_since_v = self.steps_since_v.saturating_add(1);
        self.step = self.step.saturating_add(1);
        self.steps_since_due += 1;
        if core::mem::take(&mut self.v_seen) {
            if PLAUSIBLE_PERIODS.contains(&self.steps_since_v) {
                self.steps_per_field = self.steps_since_v.div_ceil(2);
            }
            (self.steps_since_v, self.steps_since_due, self.due) = (0, 0, true);
        } else if self.steps_since_due >= self.steps_per_field {
            // The field that starts at V is a repeat, so only this one shows a new source field.
            (self.steps_since_due, self.due) = (0, true);
            self.shown = written.unwrap_or(self.shown);
        }
        if self.due && (written.is_none() || new_line == (self.shown == Parity::Top)) {
            (self.step, self.due) = (0, false);
        }
        if new_line {
            self.line = self.step / 2;
        }
    }
}
