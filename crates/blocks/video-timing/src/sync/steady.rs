//! Sync separation whose levels outlast a disturbance.

use featurebox_core::saved_state;

use super::separator::{LOWEST_SLICE, slice_height};
use super::{Separator, Settings, Timing};
use crate::Volts;

/// Lines in a row that must agree before their levels are held.
const LINES_TO_HOLD: u8 = 4;

/// Lines for which they are then held without agreement: the vertical interval, and twice the
/// longest burst of copy protection.
const LINES_TO_LET_GO: u8 = 40;

/// Lines by which a field may be short, once fields have been seen to have their length.
const FIELD_TOLERANCE: u16 = 3;

/// A [`Separator`] that ignores whatever disturbs the signal for less than about 30 lines.
///
/// It measures the sync tip and the back porch once a line, and holds both while the measurements
/// disagree with those before. The price is that it takes 40 lines to follow a sudden change of level.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SteadySeparator {
    separator: Separator,
    /// The sync tip and black.
    levels: [i32; 2],
    /// Their sums in this line.
    sums: [i64; 2],
    agreeing_lines: u8,
    since_agreement: u8,
    /// Whether the last field had its proper length.
    is_regular: bool,
}

saved_state! {
    impl[] SteadySeparator, "a steady sync separator", version 1:
    { separator, levels, sums, agreeing_lines, since_agreement, is_regular }
}

impl SteadySeparator {
    /// A separator at the start of line 1, not locked.
    pub const fn new() -> Self {
        Self {
            separator: Separator::new(),
            levels: [0; 2],
            sums: [0; 2],
            agreeing_lines: 0,
            since_agreement: 0,
            is_regular: false,
        }
    }

    /// The level of the back porch.
    pub const fn black(&self) -> Volts {
        Volts::from_bits(self.levels_in_force()[1])
    }

    /// Half of the sync amplitude, within 50 to 300 mV: how far from the tip sync is cut.
    pub const fn slice_height(&self) -> Volts {
        Volts::from_bits(slice_height(self.levels_in_force()))
    }

    /// Takes one sample.
    #[inline]
    pub fn step(&mut self, settings: &Settings, input: Volts) -> Timing {
        if self.is_holding() {
            self.separator.hold(self.levels);
        }
        let (lines, since_field) = (settings.field_lines(), self.separator.since_field_pulse);
        let shortest_field = if self.is_regular { lines - FIELD_TOLERANCE } else { 0 };
        let timing = self.separator.step_within(settings, input, shortest_field);
        if self.separator.since_field_pulse < since_field {
            self.is_regular = since_field.abs_diff(lines) <= FIELD_TOLERANCE;
        }
        if timing.new_line {
            (self.sums, self.since_agreement) = ([0; 2], self.since_agreement.saturating_add(1));
            if self.since_agreement > LINES_TO_LET_GO {
                self.agreeing_lines = 0;
            }
        }
        self.measure(settings, timing.position);
        timing
    }

    const fn is_holding(&self) -> bool {
        self.agreeing_lines >= LINES_TO_HOLD
    }

    const fn levels_in_force(&self) -> [i32; 2] {
        if self.is_holding() { self.levels } else { self.separator.levels() }
    }

    /// Sums a microsecond of the tip from 2.6 µs, and one of the back porch from 8 µs.
    #[inline]
    fn measure(&mut self, settings: &Settings, position: u32) {
        let (starts, length) = ([settings.line / 24, settings.line / 8], settings.line / 64);
        for (sum, start) in self.sums.iter_mut().zip(starts) {
            if position.wrapping_sub(start) < length {
                *sum = sum.saturating_add(self.separator.filtered().into());
            }
        }
        if position == starts[1] + length && self.separator.had_line_pulse() {
            self.compare(self.sums.map(|sum| (sum / i64::from(length)) as i32));
        }
    }

    #[cold]
    fn compare(&mut self, measured: [i32; 2]) {
        // Within a quarter of the sync amplitude, even a wrong level leaves sync sliced.
        let gate = slice_height(self.levels) / 2;
        let agrees = (0..2).all(|it| measured[it].abs_diff(self.levels[it]) <= gate as u32);
        if agrees && measured[1].saturating_sub(measured[0]) > LOWEST_SLICE {
            self.levels =
                [0, 1].map(|it| self.levels[it] + ((measured[it] - self.levels[it]) >> 2));
            (self.agreeing_lines, self.since_agreement) =
                (self.agreeing_lines.saturating_add(1), 0);
        } else if !self.is_holding() {
            (self.levels, self.agreeing_lines) = (measured, 0);
        }
    }
}
