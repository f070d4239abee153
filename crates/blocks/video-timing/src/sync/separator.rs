//! Sync separation and the black level.

use featurebox_core::saved_state;

use super::Settings;
use crate::Volts;

/// Levels are kept as the bits of [`Volts`].
const MILLIVOLT: i32 = (1 << Volts::FRAC_NBITS) / 1000;
const LARGEST_INPUT: i32 = 16_000 * MILLIVOLT;

/// Half of the smallest and of the largest sync amplitude.
pub(super) const LOWEST_SLICE: i32 = 50 * MILLIVOLT;
const HIGHEST_SLICE: i32 = 300 * MILLIVOLT;

/// How fast the sync tip is let rise, in a line: enough for hum, and far more while sync is lost.
const LEAK: i32 = 4 * MILLIVOLT;
const SEARCHING_LEAK: i32 = 32 * MILLIVOLT;

/// More lines than the vertical interval, which has no line pulse.
const PATIENCE: u16 = 16;

/// Where a sample lies in the raster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Timing {
    /// Composite sync.
    pub sync: bool,
    /// Samples since the line's pulse began, as the filter saw it. A new line is known only once its
    /// pulse has lasted 1.3 µs, so this starts above 0.
    pub position: u32,
    /// Whether a new line has just been counted.
    pub new_line: bool,
    /// The line, from 1 in each field: line 284 is 21, and line 335 of 625 is 22.
    pub line: u16,
    /// Whether this is the second field.
    pub second_field: bool,
    /// Whether line and field pulses are both arriving. Without them the counters run free.
    pub locked: bool,
    /// The input, clamped: 10 bits, with black at 256 and 512 steps a volt.
    pub clamped: u16,
}

/// Finds the lines, the fields and the black level of composite video at any DC level, with a sync
/// amplitude of 0.1 to 0.6 V.
///
/// It follows a change of level within a few lines, and so follows a disturbance too. For tapes, see
/// [`SteadySeparator`](super::SteadySeparator).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Separator {
    started: bool,
    low_pass: [i32; 2],
    tip: i32,
    black: i32,
    /// How long the present pulse has lasted, or 0.
    width: u32,
    position: u32,
    line: u16,
    second_field: bool,
    /// Lines in a row that began with no pulse.
    missed: u16,
    since_line_pulse: u16,
    pub(super) since_field_pulse: u16,
}

saved_state! {
    impl[] Separator, "a sync separator", version 1:
    {
        started,
        low_pass,
        tip,
        black,
        width,
        position,
        line,
        second_field,
        missed,
        since_line_pulse,
        since_field_pulse,
    }
}

impl Default for Separator {
    fn default() -> Self {
        Self::new()
    }
}

impl Separator {
    /// A separator at the start of line 1, not locked.
    pub const fn new() -> Self {
        Self {
            started: false,
            low_pass: [0; 2],
            tip: 0,
            black: 0,
            width: 0,
            position: 0,
            line: 1,
            second_field: false,
            missed: u16::MAX,
            since_line_pulse: 0,
            since_field_pulse: u16::MAX,
        }
    }

    /// The level of the back porch.
    pub const fn black(&self) -> Volts {
        Volts::from_bits(self.black)
    }

    /// Takes one sample.
    #[inline]
    pub fn step(&mut self, settings: &Settings, input: Volts) -> Timing {
        self.step_within(settings, input, 0)
    }

    /// As [`Self::step`], but no pulse starts a field before the last has had `shortest_field` lines.
    #[inline]
    pub(super) fn step_within(
        &mut self,
        settings: &Settings,
        input: Volts,
        shortest_field: u16,
    ) -> Timing {
        const CLAMPED_BLACK: i32 = 256;
        const CLAMPED_STEP_BITS: u32 = Volts::FRAC_NBITS - 9;
        let input = input.to_bits().clamp(-LARGEST_INPUT, LARGEST_INPUT);
        let sync = self.slice(settings, input);
        let line = self.line;
        self.count(settings, sync);
        let new_line = self.line != line;
        if self.since_field_pulse >= shortest_field {
            self.find_field(settings);
        }
        let locked = self.missed < PATIENCE && self.since_field_pulse < 3 * settings.field_lines();
        let clamped =
            (CLAMPED_BLACK + ((input - self.black) >> CLAMPED_STEP_BITS)).clamp(0, 1023) as u16;
        let Self { position, line, second_field, .. } = *self;
        Timing { sync, position, new_line, line, second_field, locked, clamped }
    }

    /// The sync tip and black.
    pub(super) const fn levels(&self) -> [i32; 2] {
        [self.tip, self.black]
    }

    /// Takes these levels, and puts off any search for others.
    #[inline]
    pub(super) fn hold(&mut self, levels: [i32; 2]) {
        [self.tip, self.black] = levels;
        self.since_line_pulse = self.since_line_pulse.min(PATIENCE);
    }

    pub(super) const fn filtered(&self) -> i32 {
        self.low_pass[1]
    }

    /// Whether this line began with a pulse of a line pulse's width.
    pub(super) const fn had_line_pulse(&self) -> bool {
        self.missed == 0 && self.since_line_pulse == 0
    }

    /// Follows the sync tip and the black level, and cuts half way between them.
    #[inline]
    fn slice(&mut self, settings: &Settings, input: i32) -> bool {
        if !self.started {
            (self.started, self.low_pass, self.tip, self.black) = (true, [input; 2], input, input);
        }
        // A third of a microsecond or less, twice over, removes the colour subcarrier and most noise.
        let shift = (settings.line / 190).ilog2();
        self.low_pass[0] += (input - self.low_pass[0]) >> shift;
        self.low_pass[1] += (self.low_pass[0] - self.low_pass[1]) >> shift;
        let level = self.low_pass[1];

        let searching = self.since_line_pulse > PATIENCE;
        self.tip += if level < self.tip {
            (level - self.tip) >> (shift + 1)
        } else {
            (if searching { SEARCHING_LEAK } else { LEAK }) >> settings.line.ilog2()
        };
        let height = slice_height(self.levels());
        let hysteresis = if self.width > 0 { height / 2 } else { 0 };
        let sync = level < self.tip + height + hysteresis;

        // From 8 to 9 µs: after the burst and before the picture.
        let on_porch = self.position.wrapping_sub(settings.line / 8) < settings.line / 64;
        if searching {
            self.black = self.tip;
        } else if on_porch && !sync && self.missed == 0 {
            self.black += (level - self.black) >> (shift + 3);
        }
        sync
    }

    /// The line flywheel. It ignores the pulses in mid-line, and makes up for missing ones.
    #[inline]
    fn count(&mut self, settings: &Settings, sync: bool) {
        let line = settings.line;
        let ended = if sync { 0 } else { self.width };
        self.width = if sync { self.width.saturating_add(1) } else { 0 };
        self.position += 1;

        let is_line_pulse = (line / 18..line / 8).contains(&ended);
        if is_line_pulse {
            self.since_line_pulse = 0;
        }
        if self.width == line / 48 && self.position >= line - line / 8 {
            self.next_line(settings);
            (self.position, self.missed) = (self.width, 0);
        } else if is_line_pulse && self.missed >= 2 {
            if self.position > line / 2 {
                self.next_line(settings);
            }
            (self.position, self.missed) = (ended + 1, 0);
        } else if self.position >= line + line / 8 {
            self.next_line(settings);
            (self.position, self.missed) = (line / 8, self.missed.saturating_add(1));
        }
    }

    fn next_line(&mut self, settings: &Settings) {
        self.since_line_pulse = self.since_line_pulse.saturating_add(1);
        self.since_field_pulse = self.since_field_pulse.saturating_add(1);
        self.line += 1;
        if self.line > settings.field_lines() + u16::from(!self.second_field) {
            (self.line, self.second_field) = (1, !self.second_field);
        }
    }

    /// The first broad pulse starts with a line in the first field, and in mid-line in the second.
    #[inline]
    fn find_field(&mut self, settings: &Settings) {
        if self.width == settings.line / 4 && self.missed == 0 && self.since_field_pulse > PATIENCE
        {
            let first_broad_line = if settings.lines_625 { 1 } else { 4 };
            self.second_field = self.position > settings.line / 2;
            self.line = first_broad_line - u16::from(self.second_field);
            self.since_field_pulse = 0;
        }
    }
}

/// How far above the tip a pulse starts.
#[inline]
pub(super) const fn slice_height([tip, black]: [i32; 2]) -> i32 {
    match black.saturating_sub(tip) / 2 {
        ..LOWEST_SLICE => LOWEST_SLICE,
        HIGHEST_SLICE.. => HIGHEST_SLICE,
        half => half,
    }
}
