//! Counts the bright samples of a field, for a gain control loop.

use crate::SettingError;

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
    /// Sets the threshold: codes 0 to 3 are 216, 224, 232 and 240.
    pub fn with_threshold(self, code: u8) -> Result<Self, SettingError> {
        SettingError::check("the overload threshold", code, 0..=3)?;
        Ok(Self { threshold: THRESHOLDS[usize::from(code)] })
    }

    /// The lowest sample that counts.
    pub const fn threshold(&self) -> u8 {
        self.threshold
    }
}

/// A 14-bit counter that stops at its top.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Counter {
    count: u16,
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
