//! From the DAC codes and the analog inputs to volts.

use dac_model::Dac;
use dac_model::response::{self, Response};
pub use dac_model::{Kilohms, Load, Nanoseconds};
use featurebox_core::{Decimal, SplitMix64, saved_state};
use video_keyer::{analog as mixer, overlay::select};

use crate::{Outputs, Rgb, SettingError, Volts};

/// The open output for code 0 and for code 255, in millivolts.
const RANGE: [i32; 2] = [200, 1820];
/// The limit of both INL and DNL, in thousandths of an LSB.
const NONLINEARITY: u16 = 1000;
const INPUT_GAIN_THOUSANDTHS: i32 = 2000;
const INPUT_OFFSET_MILLIVOLTS: i32 = 200;
const SOURCE_OHMS: u32 = 25;
const SUPPLY: Volts = Volts::lit("5");

/// These three give the DACs their stated 20 ns of delay, 3.5 ns of rise and 16.5 ns of settling.
const DAC_DELAY_PICOSECONDS: u32 = 19_000;
const DAC_KILOHERTZ: u32 = 114_000;
const DAC_TAIL: (u16, u32) = (50, 6900);
const INPUT_KILOHERTZ: u32 = 160_000;
const INPUT_VOLTS_PER_MICROSECOND: u32 = 110;

/// The output's own 25 ohms, with a series resistor and a termination outside the chip, in ohms.
pub fn load(series: u32, termination: u32) -> Result<Load, SettingError> {
    Load::new(SOURCE_OHMS, series, termination)
}

/// As [`load`], in kΩ. A fraction of an ohm is refused, not rounded.
pub fn load_kilohms(series: Kilohms, termination: Kilohms) -> Result<Load, SettingError> {
    Load::from_kilohms(Decimal::MILLI.value(SOURCE_OHMS), series, termination)
}

/// The datasheet's application: 47 ohms in series with a monitor's 75.
pub fn monitor() -> Load {
    load(47, 75).expect("these resistances are in range")
}

/// The code at which an ideal DAC comes nearest to an unloaded output of `volts`.
pub fn nearest_code(volts: Volts) -> u8 {
    let [low, high] = RANGE.map(|level| i64::from(Decimal::MILLI.value::<Volts>(level).to_bits()));
    let (above, span) = (i64::from(volts.to_bits()).clamp(low, high) - low, high - low);
    ((above * i64::from(u8::MAX) + span / 2) / span) as u8
}

/// The DACs, input amplifiers and mixers, once they have settled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Analog {
    dacs: Rgb<Dac>,
    mixer: mixer::Settings,
}

saved_state! {
    impl[] Analog, "the SAF7167AHW's analog pins", version 1:
    { dacs, mixer }
}

impl Default for Analog {
    fn default() -> Self {
        Self::ideal()
    }
}

impl Analog {
    /// A chip whose DACs are perfectly linear.
    pub fn ideal() -> Self {
        Self::build(0, 0).expect("the datasheet's figures are in range")
    }

    /// One of the chips whose non-linearity is within the datasheet's limits.
    pub fn specimen(seed: u64) -> Self {
        Self::build(seed, NONLINEARITY).expect("the datasheet's figures are in range")
    }

    fn build(seed: u64, error: u16) -> Result<Self, SettingError> {
        let dac = dac_model::Settings::default().with_range_millivolts(RANGE)?;
        let (dac, mut seeds) =
            (dac.with_inl_thousandths(error)?.with_dnl_thousandths(error)?, SplitMix64::new(seed));
        let mixer = mixer::Settings::default().with_gain_thousandths(INPUT_GAIN_THOUSANDTHS)?;
        Ok(Self {
            dacs: Rgb::splat(dac).map(|dac| Dac::new(&dac.with_seed(seeds.next_u64()))),
            mixer: mixer.with_offset_millivolts(INPUT_OFFSET_MILLIVOLTS)?,
        })
    }

    /// R_OUT, G_OUT and B_OUT with no load, given R_IN, G_IN and B_IN. A [`Load`] divides them.
    ///
    /// They stay between ground and the 5 V supply.
    #[inline]
    pub fn volts(&self, outputs: Outputs, inputs: Rgb<Volts>) -> Rgb<Volts> {
        let channels = self.dacs.each_ref().zip(outputs.codes()).zip(inputs);
        channels.map(|((dac, code), input)| {
            let mixed = mixer::mix(&self.mixer, outputs.key, dac.volts(code.into()), input);
            mixed.clamp(Volts::ZERO, SUPPLY)
        })
    }
}

/// The outputs as they move in time, on a step much shorter than a clock.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transient {
    analog: Analog,
    dac: response::Settings,
    amplifier: response::Settings,
    /// Each channel's DAC, and its input amplifier.
    channels: Rgb<[Response; 2]>,
}

saved_state! {
    impl[] Transient, "the SAF7167AHW's outputs", version 1:
    { analog, dac, amplifier, channels }
}

impl Transient {
    /// The outputs of `analog`, at 0 V, on a time step of at least 75 ps.
    pub fn new(analog: Analog, picoseconds: u32) -> Result<Self, SettingError> {
        let ideal = response::Settings::new(picoseconds)?;
        let dac = ideal
            .with_delay_picoseconds(DAC_DELAY_PICOSECONDS)?
            .with_bandwidth_kilohertz(Some(DAC_KILOHERTZ))?;
        let amplifier = ideal.with_slew_volts_per_microsecond(Some(INPUT_VOLTS_PER_MICROSECOND))?;
        Ok(Self {
            analog,
            dac: dac.with_tail_thousandths(DAC_TAIL.0)?.with_tail_time_picoseconds(DAC_TAIL.1)?,
            amplifier: amplifier.with_bandwidth_kilohertz(Some(INPUT_KILOHERTZ))?,
            channels: Rgb::default(),
        })
    }

    /// As [`Self::new`], in nanoseconds. A fraction of a picosecond is refused, not rounded.
    pub fn from_nanoseconds(analog: Analog, step: Nanoseconds) -> Result<Self, SettingError> {
        Self::new(analog, response::Settings::from_nanoseconds(step)?.step_picoseconds())
    }

    /// The time step, in picoseconds.
    pub const fn step_picoseconds(&self) -> u32 {
        self.dac.step_picoseconds()
    }

    /// The time step, in nanoseconds.
    pub fn step_nanoseconds(&self) -> Nanoseconds {
        self.dac.step_nanoseconds()
    }

    /// [`Analog::volts`] at the end of one more time step. Pass the same `outputs` for a whole clock.
    pub fn step(&mut self, outputs: Outputs, inputs: Rgb<Volts>) -> Rgb<Volts> {
        let [dacs, amplified] =
            [true, false].map(|key| self.analog.volts(Outputs { key, ..outputs }, inputs));
        self.channels.each_mut().zip(dacs.zip(amplified)).map(|([dac, amplifier], (own, input))| {
            select(outputs.key, dac.step(&self.dac, own), amplifier.step(&self.amplifier, input))
        })
    }
}
