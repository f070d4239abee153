//! The settings' codes and what they stand for.

use featurebox_core::{Codes, coded_settings, saved_settings};

use crate::{Factor, Gain, Motion, SettingError, WHOLE};

/// The quarters of a code that each unit of a step is worth.
const STEP_WEIGHTS: [u8; 8] = [1, 1, 2, 2, 4, 4, 8, 8];
const LARGEST_STEP: u8 = 15;

/// What the filter does. The default follows the motion, and suits noise of up to about 6 codes RMS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    /// In quarters of a code.
    steps: [u8; 8],
    gain: u8,
    fixed: u8,
    low_band: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { steps: [4, 6, 8, 6, 8, 8, 8, 8], gain: 4, fixed: 0, low_band: false }
    }
}

impl Settings {
    coded_settings! {
        /// The gain of the motion detector: 0 to 2, whose code counts quarters. A lower gain takes
        /// more for noise, and a higher one more for motion.
        "gain" in gain: Gain = Codes::multiples(8, 1);
        gain_code, with_gain_code; gain_factor, with_gain_factor;

        /// A fixed K of up to 1, whose code counts sixteenths. With 0, K follows the motion.
        "fixed" in fixed: Factor = Codes::multiples(WHOLE, 1);
        fixed_code, with_fixed_code; fixed_factor, with_fixed_factor;
    }

    /// Sets the motion that each rise of K takes beyond the one before, as eight codes from 0 to 15.
    /// Their units are 1, 1, 2, 2, 4, 4, 8 and 8 quarters of an 8-bit code.
    pub fn with_step_codes(mut self, codes: [u8; 8]) -> Result<Self, SettingError> {
        for ((step, code), weight) in self.steps.iter_mut().zip(codes).zip(STEP_WEIGHTS) {
            *step = Codes::multiples(LARGEST_STEP, weight).decode("a step", code)?;
        }
        Ok(self)
    }

    /// Sets the same steps by their values. A value that no code stands for is refused, not rounded.
    pub fn with_step_sizes(mut self, sizes: [Motion; 8]) -> Result<Self, SettingError> {
        for ((step, size), weight) in self.steps.iter_mut().zip(sizes).zip(STEP_WEIGHTS) {
            *step = Codes::multiples(LARGEST_STEP, weight).check("a step", size)?;
        }
        Ok(self)
    }

    /// The codes that [`Self::with_step_codes`] takes.
    pub fn step_codes(&self) -> [u8; 8] {
        core::array::from_fn(|index| self.steps[index] / STEP_WEIGHTS[index])
    }

    /// The values that [`Self::with_step_sizes`] takes.
    pub fn step_sizes(&self) -> [Motion; 8] {
        self.steps.map(Motion::from_bits)
    }

    /// Filters only the lower frequencies, so that fine detail always comes from the new field.
    #[must_use]
    pub const fn with_low_band(self, low_band: bool) -> Self {
        Self { low_band, ..self }
    }

    /// Whether only the lower frequencies are filtered.
    #[inline]
    pub const fn low_band(&self) -> bool {
        self.low_band
    }

    /// The motion at which K makes each of its rises, in quarters of a code.
    #[inline]
    pub(crate) fn thresholds(&self) -> [i16; 8] {
        let mut sum = 0;
        self.steps.map(|step| {
            sum += i16::from(step);
            sum
        })
    }
}

saved_settings! {
    impl[] Settings, version 1:
    {
        step_codes: with_step_codes,
        gain_code: with_gain_code,
        fixed_code: with_fixed_code,
        low_band: with_low_band,
    }
}
