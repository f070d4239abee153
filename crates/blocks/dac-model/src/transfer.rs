//! From a code to the settled voltage of the open output.

use core::fmt;

use featurebox_core::{SplitMix64, saved_state};

use crate::settings::MAX_BITS;
use crate::{Clocked, MILLI, Settings, Volts};

/// One converter, as a table of its levels.
#[derive(Clone, PartialEq, Eq)]
pub struct Dac {
    settings: Settings,
    levels: [Volts; 1 << MAX_BITS],
}

impl Dac {
    /// The specimen that `settings` describe.
    pub fn new(settings: &Settings) -> Self {
        let mut levels = [settings.zero(); 1 << MAX_BITS];
        let mut random = SplitMix64::new(settings.seed());
        let mut error = 0;
        for code in 1..=settings.max_code() {
            error = settings.next_error(error, settings.max_code() - code, &mut random);
            levels[usize::from(code)] = settings.level(i64::from(code) * MILLI + error);
        }
        Self { settings: *settings, levels }
    }

    /// The settings that it was built from.
    pub const fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The settled voltage of the open output. A code past the highest counts as the highest.
    #[inline]
    pub fn volts(&self, code: u16) -> Volts {
        self.levels[usize::from(code.min(self.settings.max_code()))]
    }
}

impl Clocked for Dac {
    type Settings = ();
    type Input = u16;
    type Output = Volts;
    const LATENCY: usize = 0;

    #[inline(always)]
    fn step(&mut self, (): &(), input: u16) -> Volts {
        self.volts(input)
    }
}

saved_state! {
    impl[] Dac, "a DAC", version 1:
    { settings } => Self::new(&settings)
}

impl fmt::Debug for Dac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dac").field("settings", &self.settings).finish_non_exhaustive()
    }
}
