//! Where a television is in its raster: from composite video, or from H and V pulses.

mod scan;
mod separator;
mod steady;

use core::ops::RangeInclusive;

use featurebox_core::{saved_settings, typed_settings};
pub use scan::{Beam, Scan, ScanDetector};
pub use separator::{Separator, Timing};
pub use steady::SteadySeparator;

use crate::{Megahertz, SettingError};

const SAMPLE_RATES: RangeInclusive<u32> = 6_000_000..=64_000_000;

/// The sample rate and the line standard. The default is 525 lines at 12 MHz.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    sample_rate: u32,
    lines_625: bool,
    /// Samples in a nominal line.
    line: u32,
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Settings {
    /// 525 lines at 12 MHz.
    pub const DEFAULT: Self = Self::of(12_000_000, false);

    const fn of(sample_rate: u32, lines_625: bool) -> Self {
        let lines_a_second = if lines_625 { 15_625 } else { 15_734 };
        Self { sample_rate, lines_625, line: (sample_rate + lines_a_second / 2) / lines_a_second }
    }

    /// Samples a second.
    pub const fn sample_rate_hertz(&self) -> u32 {
        self.sample_rate
    }

    /// These settings at another rate, from 6 to 64 MHz.
    pub fn with_sample_rate_hertz(self, hertz: u32) -> Result<Self, SettingError> {
        Ok(Self::of(SettingError::check("sample_rate", hertz, SAMPLE_RATES)?, self.lines_625))
    }

    typed_settings! {
        "the sample rate in MHz": Megahertz = MICRO of SAMPLE_RATES;
        sample_rate_hertz, with_sample_rate_hertz; sample_rate_megahertz, with_sample_rate_megahertz;
    }

    /// Whether a frame has 625 lines, and not 525.
    pub const fn lines_625(&self) -> bool {
        self.lines_625
    }

    /// These settings with another [`lines_625`](Self::lines_625).
    #[must_use]
    pub const fn with_lines_625(self, lines_625: bool) -> Self {
        Self::of(self.sample_rate, lines_625)
    }

    /// The whole lines of a field. The first field is counted as one longer.
    const fn field_lines(&self) -> u16 {
        if self.lines_625 { 312 } else { 262 }
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { sample_rate_hertz: with_sample_rate_hertz, lines_625: with_lines_625 }
}
