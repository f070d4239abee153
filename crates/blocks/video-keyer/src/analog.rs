//! An analog mixer: a switch between a chip's own signal and an amplified input.

use fixed::types::I8F24;

use crate::{SettingError, Volts, overlay};

const MAX_THOUSANDTHS: i32 = 16_000;

/// The amplifier on the external input. The default has gain 1 and no offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    gain: I8F24,
    offset: Volts,
}

impl Default for Settings {
    fn default() -> Self {
        Self { gain: I8F24::ONE, offset: Volts::ZERO }
    }
}

impl Settings {
    /// Sets the gain, in thousandths, from -16 to 16.
    pub fn with_gain(self, gain: i32) -> Result<Self, SettingError> {
        Ok(Self { gain: thousandths("the gain in thousandths", gain)?, ..self })
    }

    /// Sets the offset that is added after the gain, in millivolts, from -16 to 16 V.
    pub fn with_offset(self, offset: i32) -> Result<Self, SettingError> {
        Ok(Self { offset: thousandths("the offset in mV", offset)?, ..self })
    }

    /// The gain.
    pub const fn gain(&self) -> I8F24 {
        self.gain
    }

    /// The offset.
    pub const fn offset(&self) -> Volts {
        self.offset
    }
}

/// `own` where the key is on, and the amplified `external` elsewhere.
#[inline]
pub fn mix(settings: &Settings, key: bool, own: Volts, external: Volts) -> Volts {
    overlay::select(key, own, external.saturating_mul_add(settings.gain, settings.offset))
}

fn thousandths(name: &'static str, count: i32) -> Result<I8F24, SettingError> {
    SettingError::check(name, count, -MAX_THOUSANDTHS..=MAX_THOUSANDTHS)?;
    Ok(I8F24::from_bits(((i64::from(count) << I8F24::FRAC_NBITS) / 1000) as i32))
}
