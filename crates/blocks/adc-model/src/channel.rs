//! Clamp, gain, prefilter and quantiser in a row.

use core::ops::RangeInclusive;

use featurebox_core::{saved_settings, saved_state, typed_settings};
use fixed::types::I16F16;

use crate::clamp::{self, Clamp};
use crate::{CENTRE, Gain, Prefilter, Quantiser, SettingError, Volts};

const CODES: i64 = 256;
const BLACK: u8 = 16;
const RANGES: RangeInclusive<u16> = 100..=10_000;

/// One channel's settings. The default is for luma: 1 V for the whole range, clamped to code 16.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    millivolts: u16,
    codes_per_volt: I16F16,
    clamp_level: u8,
    clamp: clamp::Settings,
    gain: Gain,
    bypass: bool,
    standby: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            millivolts: 1000,
            codes_per_volt: I16F16::from_num(CODES),
            clamp_level: BLACK,
            clamp: clamp::Settings::default(),
            gain: Gain::default(),
            bypass: false,
            standby: false,
        }
    }
}

impl Settings {
    /// Sets the input swing that fills the range at 0 dB: 100 mV to 10 V.
    pub fn with_range_millivolts(self, millivolts: u16) -> Result<Self, SettingError> {
        SettingError::check("the input range in mV", millivolts, RANGES)?;
        let bits = ((CODES * 1000) << I16F16::FRAC_NBITS) / i64::from(millivolts);
        Ok(Self { millivolts, codes_per_volt: I16F16::from_bits(bits as i32), ..self })
    }

    typed_settings! {
        "the input range in V": Volts = MILLI of RANGES;
        range_millivolts, with_range_millivolts; range_volts, with_range_volts;
    }

    /// Clamps to code 128, as a colour difference needs, or else to code 16.
    #[must_use]
    pub const fn with_centred(self, centred: bool) -> Self {
        Self { clamp_level: if centred { CENTRE } else { BLACK }, ..self }
    }

    /// Sets the parts around the clamp.
    #[must_use]
    pub const fn with_clamp(self, clamp: clamp::Settings) -> Self {
        Self { clamp, ..self }
    }

    /// Sets the gain, which leaves the clamp level where it is.
    #[must_use]
    pub const fn with_gain(self, gain: Gain) -> Self {
        Self { gain, ..self }
    }

    /// Bypasses the prefilter.
    #[must_use]
    pub const fn with_bypass(self, bypass: bool) -> Self {
        Self { bypass, ..self }
    }

    /// Powers the channel down: the clamp stops, and every sample is the clamp level.
    #[must_use]
    pub const fn with_standby(self, standby: bool) -> Self {
        Self { standby, ..self }
    }

    /// The input swing that fills the range at 0 dB, in millivolts.
    pub const fn range_millivolts(&self) -> u16 {
        self.millivolts
    }

    /// Whether the back porch is clamped to code 128.
    pub const fn centred(&self) -> bool {
        self.clamp_level == CENTRE
    }

    /// The slope of the converter at 0 dB.
    pub const fn codes_per_volt(&self) -> I16F16 {
        self.codes_per_volt
    }

    /// The code of the back porch.
    pub const fn clamp_level(&self) -> u8 {
        self.clamp_level
    }

    /// The parts around the clamp.
    pub const fn clamp(&self) -> clamp::Settings {
        self.clamp
    }

    /// The gain.
    pub const fn gain(&self) -> Gain {
        self.gain
    }

    /// Whether the prefilter is bypassed.
    pub const fn bypass(&self) -> bool {
        self.bypass
    }

    /// Whether the channel is powered down.
    pub const fn standby(&self) -> bool {
        self.standby
    }
}

saved_settings! {
    impl[] Settings, version 1:
    {
        range_millivolts: with_range_millivolts,
        centred: with_centred,
        clamp: with_clamp,
        gain: with_gain,
        bypass: with_bypass,
        standby: with_standby,
    }
}

/// One input, from the source's voltage to a code. The default has an ideal quantiser.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Channel {
    clamp: Clamp,
    prefilter: Prefilter,
    quantiser: Quantiser,
    held: Volts,
}

saved_state! {
    impl[] Channel, "an ADC channel", version 1:
    { clamp, prefilter, quantiser, held }
}

impl Channel {
    /// A channel at rest at the clamp level.
    pub fn new(quantiser: Quantiser) -> Self {
        Self { quantiser, ..Self::default() }
    }

    /// Takes the source's voltage and the clamp pulse for one step of the 64 MHz time base.
    #[inline]
    pub fn step(&mut self, settings: &Settings, source: Volts, pulse: bool) {
        let pin = self.clamp.step(&settings.clamp, source, pulse && !settings.standby);
        let amplified = if settings.standby { Volts::ZERO } else { settings.gain.apply(pin) };
        let filtered = self.prefilter.step(amplified);
        self.held = if settings.bypass { amplified } else { filtered };
    }

    /// The code that the converter gives if it is clocked now.
    #[inline]
    pub fn sample(&self, settings: &Settings) -> u8 {
        if settings.standby {
            return settings.clamp_level;
        }
        let swing = I16F16::saturating_from_num(self.held.wide_mul(settings.codes_per_volt));
        self.quantiser.code(swing.saturating_add(settings.clamp_level.into()))
    }
}
