//! Counts the bright samples of a field, for a gain control loop.

use featurebox_core::{Codes, coded_settings, saved_settings, saved_state};

/// A signal level, in whole steps of the 8-bit scale.
pub type Level = fixed::types::U8F0;

const THRESHOLDS: [u8; 4] = [216, 224, 232, 240];
const BITS: u32 = 14;
const FULL: u16 = (1 << BITS) - 1;

/// Which samples count. The default threshold is 216.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    threshold: u8,
}

impl Default for Settings {
    fn default() -> Self {
        Self { threshold: THRESHOLDS[0] }
    }
}

impl Settings {
    coded_settings! {
        /// The lowest sample that counts: 216, 224, 232 or 240, for codes 0 to 3.
        "the overload threshold" in threshold: Level = Codes::listed(&THRESHOLDS);
        threshold_code, with_threshold_code; threshold_level, with_threshold_level;
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { threshold_code: with_threshold_code }
}

/// A 14-bit counter that stops at its top.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Counter {
    count: u16,
}

saved_state! {
    impl[] Counter, "an overload counter", version 1:
    { count }
}

impl Counter {
    /// A counter at 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes one sample.
    #[inline]
    pub fn step(&mut self, settings: &Settings, sample: u8) {
        self.count = FULL.min(self.count + u16::from(sample >= settings.threshold));
    }

    /// Takes a run of samples.
    pub fn extend(&mut self, settings: &Settings, samples: &[u8]) {
        // Short runs sum in bytes, which the compiler turns into vector code.
        for run in samples.chunks(128) {
            let over: u8 =
                run.iter().fold(0, |sum, &y| sum.wrapping_add(u8::from(y >= settings.threshold)));
            self.count = FULL.min(self.count + u16::from(over));
        }
    }

    /// The count so far.
    pub const fn count(&self) -> u16 {
        self.count
    }

    /// Ends a field: gives the 8 high bits of the count, and starts again from 0.
    pub fn finish(&mut self) -> u8 {
        (core::mem::take(&mut self.count) >> (BITS - u8::BITS)) as u8
    }
}
