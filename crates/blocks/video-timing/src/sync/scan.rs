//! The place of the beam, from the deflection's H and V pulses.

use featurebox_core::saved_state;

use super::Settings;

/// How fast a television scans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Scan {
    /// 1H, 1V: as the signal is sent.
    #[default]
    Normal,
    /// 2H, 1V: every line of the frame in each field.
    Progressive,
    /// 2H, 2V: every field twice.
    DoubleField,
}

/// Where the beam is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Beam {
    /// The scan, by the last periods of H and V.
    pub scan: Scan,
    /// Samples since H began. It is 0 in the sample that starts a line.
    pub position: u16,
    /// How far below the start of V this line begins, in lines of a whole frame. With interlace it is
    /// even in one field and odd in the other.
    pub row: i16,
    /// Whether V began in this sample.
    pub new_field: bool,
}

/// Follows H and V, and tells the scan from their rates. Only their leading edges count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScanDetector {
    h: bool,
    v: bool,
    position: u16,
    line_period: u16,
    since_v: u32,
    fast_v: bool,
    row: i16,
}

saved_state! {
    impl[] ScanDetector, "a scan detector", version 1:
    { h, v, position, line_period, since_v, fast_v, row }
}

impl Default for ScanDetector {
    fn default() -> Self {
        Self::new()
    }
}

impl ScanDetector {
    /// A detector that has seen no pulse: its beam is far off the screen.
    pub const fn new() -> Self {
        let (position, line_period) = (u16::MAX, u16::MAX);
        Self {
            h: false,
            v: false,
            position,
            line_period,
            since_v: u32::MAX,
            fast_v: false,
            row: i16::MAX,
        }
    }

    /// Takes one sample of the two pulses, each `true` while it lasts.
    #[inline]
    pub fn step(&mut self, settings: &Settings, h: bool, v: bool) -> Beam {
        let (new_line, new_field) = (h && !self.h, v && !self.v);
        (self.h, self.v) = (h, v);
        self.position = self.position.saturating_add(1);
        self.since_v = self.since_v.saturating_add(1);
        // A rate counts as doubled when its period is under three quarters of the nominal one.
        let fast_line = settings.line * 3 / 4;
        if new_line {
            (self.line_period, self.position) = (self.position, 0);
        }
        if new_field {
            self.fast_v = self.since_v < fast_line * u32::from(settings.field_lines());
            self.since_v = 0;
        }
        let scan = match (u32::from(self.line_period) < fast_line, self.fast_v) {
            (false, _) => Scan::Normal,
            (true, false) => Scan::Progressive,
            (true, true) => Scan::DoubleField,
        };
        let rows_a_line = if scan == Scan::Progressive { 1 } else { 2 };
        if new_field {
            let period = i32::from(self.line_period);
            let rows = (i32::from(self.position) * i32::from(rows_a_line) + period / 2) / period;
            self.row = -(rows.min(rows_a_line.into()) as i16);
        } else if new_line {
            self.row = self.row.saturating_add(rows_a_line);
        }
        Beam { scan, position: self.position, row: self.row, new_field }
    }
}
