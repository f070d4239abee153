//! From the DAC codes to volts.

use core::ops::RangeInclusive;

use dac_model::Dac;
use dac_model::response::{self, Response};
pub use dac_model::{Kilohms, Load, Nanoseconds};
use featurebox_core::{Decimal, SplitMix64, saved_settings, saved_state, typed_settings};

use crate::{Outputs, SettingError, Volts, Yuv};

/// A current in mA.
pub type Milliamps = fixed::types::I16F16;

const SUPPLIES: RangeInclusive<u16> = 4750..=5250;
const CURRENTS: RangeInclusive<u16> = 100..=MAX_MICROAMPS;

/// The open output for code 0 and for the highest code, in millivolts.
const RANGE: [i32; 2] = [200, 2200];
const SOURCE_OHMS: u32 = 25;
const NOMINAL_SUPPLY_MILLIVOLTS: u16 = 5000;
/// The limits, in thousandths of an 8-bit LSB. INL reaches its limit at the highest current.
const INL: u16 = 1000;
const DNL: u16 = 500;
const MAX_MICROAMPS: u16 = 400;
/// The bandwidth at the nominal current.
const KILOHERTZ: u32 = 20_000;
const NOMINAL_MICROAMPS: u16 = 300;

/// The output's own 25 ohms, with a series resistor and a termination outside the chip, in ohms.
pub fn load(series: u32, termination: u32) -> Result<Load, SettingError> {
    Load::new(SOURCE_OHMS, series, termination)
}

/// As [`load`], in kΩ. A fraction of an ohm is refused, not rounded.
pub fn load_kilohms(series: Kilohms, termination: Kilohms) -> Result<Load, SettingError> {
    Load::from_kilohms(Decimal::MILLI.value(SOURCE_OHMS), series, termination)
}

/// The datasheet's application: 50 ohms in series with a line of 75.
pub fn line() -> Load {
    load(50, 75).expect("these resistances are in range")
}

/// The three DACs, once they have settled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Analog {
    seed: Option<u64>,
    supply: u16,
    current: u16,
    dacs: Yuv<Dac>,
}

impl Default for Analog {
    fn default() -> Self {
        Self::ideal()
    }
}

impl Analog {
    /// A chip whose DACs are perfectly linear.
    pub fn ideal() -> Self {
        Self::build(None, NOMINAL_SUPPLY_MILLIVOLTS, NOMINAL_MICROAMPS)
    }

    /// One of the chips whose non-linearity is within the datasheet's limits.
    pub fn specimen(seed: u64) -> Self {
        Self::build(Some(seed), NOMINAL_SUPPLY_MILLIVOLTS, NOMINAL_MICROAMPS)
    }

    /// Sets V<sub>DDA4</sub>, which scales the outputs: 4750 to 5250 mV, and 5000 at first.
    pub fn with_supply_millivolts(self, millivolts: u16) -> Result<Self, SettingError> {
        let supply = SettingError::check("VDDA4 in mV", millivolts, SUPPLIES)?;
        Ok(Self::build(self.seed, supply, self.current))
    }

    /// Sets the current into CUR: 100 to 400 μA, and 300 at first. The bandwidth and a specimen's
    /// INL both grow with it.
    pub fn with_current_microamps(self, microamps: u16) -> Result<Self, SettingError> {
        let current = SettingError::check("CUR in uA", microamps, CURRENTS)?;
        Ok(Self::build(self.seed, self.supply, current))
    }

    typed_settings! {
        "VDDA4 in V": Volts = MILLI of SUPPLIES;
        supply_millivolts, with_supply_millivolts; supply_volts, with_supply_volts;

        "the current into CUR in mA": Milliamps = MILLI of CURRENTS;
        current_microamps, with_current_microamps; current_milliamps, with_current_milliamps;
    }

    /// The seed of a specimen, or `None` for the ideal chip.
    pub const fn seed(&self) -> Option<u64> {
        self.seed
    }

    /// V<sub>DDA4</sub>, in millivolts.
    pub const fn supply_millivolts(&self) -> u16 {
        self.supply
    }

    /// The current into CUR, in microamps.
    pub const fn current_microamps(&self) -> u16 {
        self.current
    }

    fn build(seed: Option<u64>, supply: u16, current: u16) -> Self {
        let mut seeds = SplitMix64::new(seed.unwrap_or_default());
        let inl =
            seed.map_or(0, |_| u32::from(INL) * u32::from(current) / u32::from(MAX_MICROAMPS));
        let mut dac = |bits: u8| {
            let settings = dac_model::Settings::default().with_seed(seeds.next_u64());
            let settings = settings.with_bits(bits)?.with_range_millivolts(RANGE)?;
            let settings =
                settings.with_reference_thousandths(supply / (NOMINAL_SUPPLY_MILLIVOLTS / 1000))?;
            settings
                .with_inl_thousandths((inl as u16) << (bits - 8))?
                .with_dnl_thousandths(DNL << (bits - 8))
        };
        let build = |bits| Dac::new(&dac(bits).expect("the datasheet's figures are in range"));
        Self { seed, supply, current, dacs: Yuv { y: 9, u: 8, v: 8 }.map(build) }
    }

    /// AY, AU and AV with no load. A [`Load`] divides them.
    #[inline]
    pub fn volts(&self, outputs: Outputs) -> Yuv<Volts> {
        let codes = Yuv { y: outputs.ay, u: outputs.au.into(), v: outputs.av.into() };
        self.dacs.each_ref().zip(codes).map(|(dac, code)| dac.volts(code))
    }
}

saved_settings! {
    impl[] Analog, version 1: { seed, supply_millivolts, current_microamps } =>
    Option::map_or_else(seed, Self::ideal, Self::specimen)
        .with_supply_millivolts(supply_millivolts)
        .and_then(|analog| analog.with_current_microamps(current_microamps))
}

/// The outputs as they move in time, on a step much shorter than a clock.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transient {
    analog: Analog,
    buffer: response::Settings,
    channels: Yuv<Response>,
}

saved_state! {
    impl[] Transient, "the SAA7158's outputs", version 1:
    { analog, buffer, channels }
}

impl Transient {
    /// The outputs of `analog`, at 0 V, on a time step of `picoseconds`.
    pub fn new(analog: Analog, picoseconds: u32) -> Result<Self, SettingError> {
        let kilohertz = KILOHERTZ * u32::from(analog.current) / u32::from(NOMINAL_MICROAMPS);
        let buffer =
            response::Settings::new(picoseconds)?.with_bandwidth_kilohertz(Some(kilohertz))?;
        Ok(Self { analog, buffer, channels: Yuv::default() })
    }

    /// As [`Self::new`], in nanoseconds. A fraction of a picosecond is refused, not rounded.
    pub fn from_nanoseconds(analog: Analog, step: Nanoseconds) -> Result<Self, SettingError> {
        Self::new(analog, response::Settings::from_nanoseconds(step)?.step_picoseconds())
    }

    /// The time step, in picoseconds.
    pub const fn step_picoseconds(&self) -> u32 {
        self.buffer.step_picoseconds()
    }

    /// The time step, in nanoseconds.
    pub fn step_nanoseconds(&self) -> Nanoseconds {
        self.buffer.step_nanoseconds()
    }

    /// [`Analog::volts`] at the end of one more time step. Pass the same `outputs` for a whole clock.
    pub fn step(&mut self, outputs: Outputs) -> Yuv<Volts> {
        let channels = self.channels.each_mut().zip(self.analog.volts(outputs));
        channels.map(|(channel, level)| channel.step(&self.buffer, level))
    }
}
