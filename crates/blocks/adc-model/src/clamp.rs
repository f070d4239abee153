//! The clamp, which charges the coupling capacitor until the back porch sits at the reference.

use core::ops::RangeInclusive;

use featurebox_core::{saved_settings, saved_state, typed_settings};
use fixed::types::I16F48;

use crate::{STEPS_PER_SECOND, SettingError, Volts};

/// A capacitance in µF.
pub type Microfarads = fixed::types::I16F16;

/// A current in µA.
pub type Microamps = fixed::types::I16F16;

const CAPACITORS: RangeInclusive<u16> = 1..=1000;
const LEAKAGES: RangeInclusive<i16> = -100..=100;
const OFFSETS: RangeInclusive<i32> = -100_000..=100_000;

/// The most that the amplifier can drive.
const LIMIT_NANOAMPS: i64 = 100_000;

/// The amplifier's transconductance. It reaches its limit at an error of 50 mV.
const NANOAMPS_PER_VOLT: i64 = 2_000_000;

const MICRO: i64 = 1_000_000;

/// The parts around the clamp. The default is 10 nF, with no leakage and no offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    nanofarads: u16,
    /// What 1 nA adds to the capacitor's voltage in one time step.
    rise: I16F48,
    leakage: i16,
    microvolts: i32,
    pub(crate) offset: Volts,
}

impl Default for Settings {
    fn default() -> Self {
        const NANOFARADS: u16 = 10;
        Self {
            nanofarads: NANOFARADS,
            rise: rise(NANOFARADS),
            leakage: 0,
            microvolts: 0,
            offset: Volts::ZERO,
        }
    }
}

fn rise(nanofarads: u16) -> I16F48 {
    I16F48::ONE / (i64::from(STEPS_PER_SECOND) * i64::from(nanofarads))
}

impl Settings {
    /// Sets the coupling capacitor: 1 to 1000 nF.
    pub fn with_capacitor_nanofarads(self, nanofarads: u16) -> Result<Self, SettingError> {
        SettingError::check("the capacitor in nF", nanofarads, CAPACITORS)?;
        Ok(Self { nanofarads, rise: rise(nanofarads), ..self })
    }

    /// Sets the current that still flows between clamp pulses, within 100 nA of zero.
    pub fn with_leakage_nanoamps(self, nanoamps: i16) -> Result<Self, SettingError> {
        let leakage = SettingError::check("the leakage in nA", nanoamps, LEAKAGES)?;
        Ok(Self { leakage, ..self })
    }

    /// Sets the amplifier's offset, within 100 mV of zero: the error at which the clamp settles.
    pub fn with_offset_microvolts(self, microvolts: i32) -> Result<Self, SettingError> {
        SettingError::check("the offset in uV", microvolts, OFFSETS)?;
        let bits = (i64::from(microvolts) << Volts::FRAC_NBITS) / MICRO;
        Ok(Self { microvolts, offset: Volts::from_bits(bits as i32), ..self })
    }

    typed_settings! {
        "the capacitor in uF": Microfarads = MILLI of CAPACITORS;
        capacitor_nanofarads, with_capacitor_nanofarads; capacitor_microfarads, with_capacitor_microfarads;

        "the leakage in uA": Microamps = MILLI of LEAKAGES;
        leakage_nanoamps, with_leakage_nanoamps; leakage_microamps, with_leakage_microamps;

        "the offset in V": Volts = MICRO of OFFSETS;
        offset_microvolts, with_offset_microvolts; offset_volts, with_offset_volts;
    }

    /// The coupling capacitor, in nF.
    pub const fn capacitor_nanofarads(&self) -> u16 {
        self.nanofarads
    }

    /// The leakage, in nA.
    pub const fn leakage_nanoamps(&self) -> i16 {
        self.leakage
    }

    /// The amplifier's offset, in µV.
    pub const fn offset_microvolts(&self) -> i32 {
        self.microvolts
    }
}

saved_settings! {
    impl[] Settings, version 1:
    {
        capacitor_nanofarads: with_capacitor_nanofarads,
        leakage_nanoamps: with_leakage_nanoamps,
        offset_microvolts: with_offset_microvolts,
    }
}

/// The coupling capacitor and the amplifier that charges it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Clamp {
    charge: I16F48,
}

saved_state! {
    impl[] Clamp, "a clamp", version 1:
    { charge }
}

impl Clamp {
    /// A clamp for which a source at 0 V is at the reference.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the source's voltage for one time step, and gives the pin's, relative to the reference.
    #[inline]
    pub fn step(&mut self, settings: &Settings, source: Volts, pulse: bool) -> Volts {
        let pin = Volts::saturating_from_num(self.charge.saturating_add(source.into()));
        let nanoamps = if pulse {
            let error = i64::from(settings.offset.saturating_sub(pin).to_bits());
            ((error * NANOAMPS_PER_VOLT) >> Volts::FRAC_NBITS)
                .clamp(-LIMIT_NANOAMPS, LIMIT_NANOAMPS)
        } else {
            settings.leakage.into()
        };
        self.charge = self.charge.saturating_add(settings.rise * nanoamps);
        pin
    }
}
