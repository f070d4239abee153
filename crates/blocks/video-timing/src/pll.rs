//! A clock of 2048 cycles a line, locked to the rising edges of a horizontal reference.

use featurebox_core::{saved_settings, saved_state};

use crate::SettingError;
use crate::window::Edge;

/// The oscillator's cycles in one line.
pub const CLOCKS_PER_LINE: u16 = 2048;

/// The phase counts 2^32 in a line, so the oscillator's cycles are its 11 high bits.
const CYCLE_SHIFT: u32 = u32::BITS - CLOCKS_PER_LINE.ilog2();

/// Each line corrects a quarter of the phase error, and adds 1/32 of it to the frequency. That
/// damps the loop by 0.7.
const PROPORTIONAL_SHIFT: u32 = 2;
const INTEGRAL_SHIFT: u32 = 5;

/// The frequency stays within an eighth of nominal: 14 to 18 MHz after the divider.
const PULL_RANGE: i64 = 8;

/// Lock is this many lines in a row with an error under a quarter of a microsecond.
const LOCK_LINES: u8 = 16;
const LOCK_ERROR: u32 = 8 << CYCLE_SHIFT;

/// The time base. The default is 4096 steps in a nominal line: 64 MHz for a line of 64 µs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    steps_per_line: u16,
}

impl Default for Settings {
    #[inline]
    fn default() -> Self {
        Self { steps_per_line: 2 * CLOCKS_PER_LINE }
    }
}

impl Settings {
    /// Sets the number of time steps in a nominal line: at least 4096.
    pub fn with_steps_per_line(self, steps: u16) -> Result<Self, SettingError> {
        SettingError::check("the steps in a line", steps, 2 * CLOCKS_PER_LINE..=u16::MAX)?;
        Ok(Self { steps_per_line: steps })
    }

    /// The number of time steps in a nominal line.
    pub const fn steps_per_line(&self) -> u16 {
        self.steps_per_line
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { steps_per_line: with_steps_per_line }
}

/// What the oscillator and its dividers do in one time step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Clocks {
    /// The oscillator, at 32 MHz, has a rising edge.
    pub oscillator: bool,
    /// The oscillator divided by 2, at 16 MHz, has a rising edge.
    pub sample: bool,
    /// The level of that clock divided by 1024 more. In lock, it rises with the reference.
    pub href: bool,
}

/// A second-order phase-locked loop.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pll {
    phase: u32,
    /// What a step adds to the phase, or 0 before the first step.
    increment: u32,
    /// The phase gained in a nominal line, beyond one turn.
    detune: i64,
    /// Counts down the time for which the last phase error acts.
    steps_left: u32,
    good_lines: u8,
    reference: Edge,
}

saved_state! {
    impl[] Pll, "a line-locked PLL", version 1:
    { phase, increment, detune, steps_left, good_lines, reference }
}

impl Pll {
    /// A loop at its nominal frequency, at the start of a line.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the level of the reference for one time step.
    #[inline]
    pub fn step(&mut self, settings: &Settings, reference: bool) -> Clocks {
        if self.reference.rises(reference) {
            self.compare(settings);
        } else if self.steps_left == 0 {
            self.coast(settings);
        }
        self.steps_left -= 1;
        let before = self.phase;
        self.phase = before.wrapping_add(self.increment);
        let crossed = |shift: u32| (before ^ self.phase) >> shift != 0;
        Clocks {
            oscillator: crossed(CYCLE_SHIFT),
            sample: crossed(CYCLE_SHIFT + 1),
            href: self.phase.cast_signed() >= 0,
        }
    }

    /// Whether the last 16 edges of the reference each came within 8 cycles of the start of a line.
    pub const fn is_locked(&self) -> bool {
        self.good_lines >= LOCK_LINES
    }

    #[cold]
    fn compare(&mut self, settings: &Settings) {
        // The edge came at some time in this step, so it is compared with the middle.
        let lead = self.phase.wrapping_add(self.increment / 2).cast_signed();
        let good = lead.unsigned_abs() < LOCK_ERROR;
        self.good_lines = if good { self.good_lines.saturating_add(1) } else { 0 };
        let limit = (1 << u32::BITS) / PULL_RANGE;
        self.detune = (self.detune - i64::from(lead >> INTEGRAL_SHIFT)).clamp(-limit, limit);
        self.tune(settings, self.detune - i64::from(lead >> PROPORTIONAL_SHIFT));
    }

    /// Without a reference, the oscillator keeps the frequency that it has learnt.
    #[cold]
    fn coast(&mut self, settings: &Settings) {
        self.good_lines = 0;
        self.tune(settings, self.detune);
    }

    fn tune(&mut self, settings: &Settings, detune: i64) {
        self.increment = (((1 << u32::BITS) + detune) / i64::from(settings.steps_per_line)) as u32;
        self.steps_left = u32::from(settings.steps_per_line) * 3 / 2;
    }
}
