//! An analog mixer: a switch between a chip's own signal and an amplified input.

use featurebox_core::saved_settings;

use crate::{SettingError, Volts, overlay};

/// A ratio of two voltages.
pub type Gain = fixed::types::I8F24;

/// The largest size of the gain, and of the offset in volts.
const MAX: Gain = Gain::lit("16");
const MILLI: i64 = 1000;

/// The amplifier on the external input. The default has gain 1 and no offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    gain: Gain,
    offset: Volts,
}

impl Default for Settings {
    fn default() -> Self {
        Self { gain: Gain::ONE, offset: Volts::ZERO }
    }
}

impl Settings {
    /// Sets the gain in thousandths, from -16 000 to 16 000.
    pub fn with_gain_thousandths(self, gain: i32) -> Result<Self, SettingError> {
        self.with_gain_factor(from_thousandths("the gain in thousandths", gain)?)
    }

    /// Sets the gain, from -16 to 16.
    pub fn with_gain_factor(self, gain: Gain) -> Result<Self, SettingError> {
        Ok(Self { gain: SettingError::check_fixed("the gain", gain, -MAX..=MAX)?, ..self })
    }

    /// Sets the offset that is added after the gain, from -16 000 to 16 000 mV.
    pub fn with_offset_millivolts(self, offset: i32) -> Result<Self, SettingError> {
        self.with_offset_volts(from_thousandths("the offset in mV", offset)?)
    }

    /// Sets the offset that is added after the gain, from -16 to 16 V.
    pub fn with_offset_volts(self, offset: Volts) -> Result<Self, SettingError> {
        let offset = SettingError::check_fixed("the offset in V", offset, -MAX..=MAX)?;
        Ok(Self { offset, ..self })
    }

    /// The gain, to the nearest thousandth.
    pub const fn gain_thousandths(&self) -> i32 {
        to_thousandths(self.gain)
    }

    /// The gain.
    pub const fn gain_factor(&self) -> Gain {
        self.gain
    }

    /// The offset, to the nearest millivolt.
    pub const fn offset_millivolts(&self) -> i32 {
        to_thousandths(self.offset)
    }

    /// The offset.
    pub const fn offset_volts(&self) -> Volts {
        self.offset
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { gain_factor: with_gain_factor, offset_volts: with_offset_volts }
}

/// `own` where the key is on, and the amplified `external` elsewhere.
#[inline]
pub fn mix(settings: &Settings, key: bool, own: Volts, external: Volts) -> Volts {
    overlay::select(key, own, external.saturating_mul_add(settings.gain, settings.offset))
}

fn from_thousandths(name: &'static str, count: i32) -> Result<Gain, SettingError> {
    SettingError::check(name, count, -to_thousandths(MAX)..=to_thousandths(MAX))?;
    Ok(Gain::from_bits(((i64::from(count) << Gain::FRAC_NBITS) / MILLI) as i32))
}

const fn to_thousandths(value: Gain) -> i32 {
    ((value.to_bits() as i64 * MILLI + (1 << (Gain::FRAC_NBITS - 1))) >> Gain::FRAC_NBITS) as i32
}
