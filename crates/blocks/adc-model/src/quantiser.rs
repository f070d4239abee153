//! From a level to a code.

use core::fmt;

use dac_model::Dac;
use fixed::types::I16F16;

use crate::SettingError;

/// The ladder is built with this step, from which its taps are scaled to LSB.
const MILLIVOLTS_PER_LSB: i32 = 50;

/// An 8-bit converter, as the 255 levels at which its code steps up.
#[derive(Clone, PartialEq, Eq)]
pub struct Quantiser {
    thresholds: [I16F16; u8::MAX as usize],
}

impl Default for Quantiser {
    fn default() -> Self {
        Self::ideal()
    }
}

impl Quantiser {
    /// A converter that rounds to the nearest code, and halves upward.
    pub fn ideal() -> Self {
        Self { thresholds: core::array::from_fn(|below| I16F16::from_num(below) + I16F16::ONE / 2) }
    }

    /// The specimen that `seed` picks among the converters within these limits of integral and
    /// differential non-linearity. Both are in thousandths of an LSB; `dnl` is below 1 LSB, so no
    /// code is missing.
    pub fn specimen(seed: u64, inl: u16, dnl: u16) -> Result<Self, SettingError> {
        SettingError::check("DNL in thousandths of an LSB", dnl, 0..=999)?;
        let ladder = dac_model::Settings::default()
            .with_seed(seed)
            .with_range(0, MILLIVOLTS_PER_LSB * i32::from(u8::MAX))?
            .with_nonlinearity(inl, dnl)?;
        let ladder = Dac::new(&ladder);
        let tap = |code| I16F16::from_num(ladder.volts(code)) * (1000 / MILLIVOLTS_PER_LSB);
        let thresholds = core::array::from_fn(|below| tap(below as u16 + 1) - I16F16::ONE / 2);
        Ok(Self { thresholds })
    }

    /// The code for a level in LSB.
    #[inline]
    pub fn code(&self, level: I16F16) -> u8 {
        self.thresholds.partition_point(|&threshold| threshold <= level) as u8
    }
}

impl fmt::Debug for Quantiser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Quantiser").finish_non_exhaustive()
    }
}
