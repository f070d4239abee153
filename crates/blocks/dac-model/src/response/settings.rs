//! An output's dynamics in the caller's units, and what they come to in one time step.

use core::ops::RangeInclusive;

use featurebox_core::{Decimal, saved_settings, typed_settings};
use fixed::types::{I32F32, U1F63};

use super::DELAY_STEPS;
use crate::{MILLI, Megahertz, Nanoseconds, Ratio, SettingError};

/// A slew rate in V/ns.
pub type VoltsPerNanosecond = I32F32;

pub(crate) const MAX_PICOSECONDS: u32 = 1_000_000_000;
const KILOHERTZ: RangeInclusive<u32> = 1..=10_000_000;
const SLEW_RATES: RangeInclusive<u32> = 1..=1_000_000;
const SHARES: RangeInclusive<u16> = 0..=MILLI as u16;
const PICOSECONDS_PER_MICROSECOND: i64 = 1_000_000;

/// The time constant of a pole at 1 kHz, in picoseconds: 10^9 / 2 pi.
const TIME_CONSTANT_AT_1_KHZ: u32 = 159_154_943;

/// More in one step than any two levels are apart.
const UNLIMITED_SLEW: I32F32 = I32F32::lit("65535");

/// The dynamics of an output, on a fixed time step. The default follows its input at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    step: u32,
    delay: u32,
    slew_rate: Option<u32>,
    bandwidth: Option<u32>,
    tail_share: u16,
    tail_time: u32,
    pub(super) delay_steps: u8,
    pub(super) slew_per_step: I32F32,
    /// What is left of a pole's error after one step.
    pub(super) fast_decay: I32F32,
    pub(super) slow_decay: I32F32,
    pub(super) slow_share: I32F32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            step: MILLI as u32,
            delay: 0,
            slew_rate: None,
            bandwidth: None,
            tail_share: 0,
            tail_time: 0,
            delay_steps: 0,
            slew_per_step: UNLIMITED_SLEW,
            fast_decay: I32F32::ZERO,
            slow_decay: I32F32::ZERO,
            slow_share: I32F32::ZERO,
        }
    }
}

impl Settings {
    /// An ideal output on a time step of 1 ps to 1 ms. The default step is 1 ns.
    pub fn new(picoseconds: u32) -> Result<Self, SettingError> {
        let step = SettingError::check("the time step in ps", picoseconds, 1..=MAX_PICOSECONDS)?;
        Ok(Self { step, ..Self::default() })
    }

    /// As [`Self::new`], in nanoseconds. A fraction of a picosecond is refused, not rounded.
    pub fn from_nanoseconds(step: Nanoseconds) -> Result<Self, SettingError> {
        Self::new(Decimal::MILLI.count("the time step in ns", step, 1..=MAX_PICOSECONDS)?)
    }

    /// Sets a pure delay. The output waits for the nearest whole number of steps: at most 255.
    pub fn with_delay_picoseconds(self, delay: u32) -> Result<Self, SettingError> {
        SettingError::check("the delay in ps", delay, self.delays())?;
        let steps = (u64::from(delay) + u64::from(self.step / 2)) / u64::from(self.step);
        Ok(Self { delay, delay_steps: steps as u8, ..self })
    }

    /// As [`Self::with_delay_picoseconds`], in nanoseconds. A fraction of a picosecond is refused.
    pub fn with_delay_nanoseconds(self, delay: Nanoseconds) -> Result<Self, SettingError> {
        self.with_delay_picoseconds(Decimal::MILLI.count(
            "the delay in ns",
            delay,
            self.delays(),
        )?)
    }

    /// Sets the slew rate, from 1 to 1 000 000 V/µs. `None`, the default, is no limit.
    pub fn with_slew_volts_per_microsecond(
        self,
        slew_rate: Option<u32>,
    ) -> Result<Self, SettingError> {
        let Some(rate) = slew_rate else {
            return Ok(Self { slew_rate, slew_per_step: UNLIMITED_SLEW, ..self });
        };
        SettingError::check("the slew rate in V/us", rate, SLEW_RATES)?;
        let microvolts = i128::from(rate) * i128::from(self.step);
        let bits = (microvolts << I32F32::FRAC_NBITS) / i128::from(PICOSECONDS_PER_MICROSECOND);
        Ok(Self { slew_rate, slew_per_step: I32F32::from_bits(bits as i64), ..self })
    }

    /// As [`Self::with_slew_volts_per_microsecond`], in V/ns. A fraction of 1 V/µs is refused.
    pub fn with_slew_volts_per_nanosecond(
        self,
        rate: Option<VoltsPerNanosecond>,
    ) -> Result<Self, SettingError> {
        let count = |rate| Decimal::MILLI.count("the slew rate in V/ns", rate, SLEW_RATES);
        self.with_slew_volts_per_microsecond(rate.map(count).transpose()?)
    }

    /// Sets the main pole by its -3 dB frequency, 1 kHz to 10 GHz. `None`, the default, is no pole.
    pub fn with_bandwidth_kilohertz(self, bandwidth: Option<u32>) -> Result<Self, SettingError> {
        let check = |kilohertz| SettingError::check("the bandwidth in kHz", kilohertz, KILOHERTZ);
        let constant =
            bandwidth.map(check).transpose()?.map_or(0, |khz| TIME_CONSTANT_AT_1_KHZ / khz);
        Ok(Self { bandwidth, fast_decay: decay(self.step, constant), ..self })
    }

    /// As [`Self::with_bandwidth_kilohertz`], in MHz. A fraction of a kilohertz is refused.
    pub fn with_bandwidth_megahertz(
        self,
        bandwidth: Option<Megahertz>,
    ) -> Result<Self, SettingError> {
        let count = |megahertz| Decimal::MILLI.count("the bandwidth in MHz", megahertz, KILOHERTZ);
        self.with_bandwidth_kilohertz(bandwidth.map(count).transpose()?)
    }

    /// Sets the tail: the thousandths of each change that settle with a time constant of their own.
    pub fn with_tail_thousandths(self, tail_share: u16) -> Result<Self, SettingError> {
        SettingError::check("the tail's share in thousandths", tail_share, SHARES)?;
        Ok(Self { tail_share, slow_share: I32F32::from_num(tail_share) / MILLI, ..self })
    }

    /// Sets the tail's time constant, up to 1 ms. With 0, the default, the tail settles at once.
    pub fn with_tail_time_picoseconds(self, tail_time: u32) -> Result<Self, SettingError> {
        SettingError::check("the tail's time constant in ps", tail_time, 0..=MAX_PICOSECONDS)?;
        Ok(Self { tail_time, slow_decay: decay(self.step, tail_time), ..self })
    }

    typed_settings! {
        "the tail's share": Ratio = MILLI of SHARES;
        tail_thousandths, with_tail_thousandths; tail_share, with_tail_share;

        "the tail's time constant in ns": Nanoseconds = MILLI of 0..=MAX_PICOSECONDS;
        tail_time_picoseconds, with_tail_time_picoseconds; tail_time_nanoseconds, with_tail_time_nanoseconds;
    }

    /// The time step, in picoseconds.
    pub const fn step_picoseconds(&self) -> u32 {
        self.step
    }

    /// The time step, in nanoseconds.
    pub fn step_nanoseconds(&self) -> Nanoseconds {
        Decimal::MILLI.value(self.step)
    }

    /// The pure delay that was asked for, in picoseconds.
    pub const fn delay_picoseconds(&self) -> u32 {
        self.delay
    }

    /// The pure delay that was asked for, in nanoseconds.
    pub fn delay_nanoseconds(&self) -> Nanoseconds {
        Decimal::MILLI.value(self.delay)
    }

    /// The slew rate in V/µs, if it is limited.
    pub const fn slew_volts_per_microsecond(&self) -> Option<u32> {
        self.slew_rate
    }

    /// The slew rate in V/ns, if it is limited.
    pub fn slew_volts_per_nanosecond(&self) -> Option<VoltsPerNanosecond> {
        self.slew_rate.map(|rate| Decimal::MILLI.value(rate))
    }

    /// The bandwidth in kHz, if it is limited.
    pub const fn bandwidth_kilohertz(&self) -> Option<u32> {
        self.bandwidth
    }

    /// The bandwidth in MHz, if it is limited.
    pub fn bandwidth_megahertz(&self) -> Option<Megahertz> {
        self.bandwidth.map(|kilohertz| Decimal::MILLI.value(kilohertz))
    }

    /// The tail's share of each change, in thousandths.
    pub const fn tail_thousandths(&self) -> u16 {
        self.tail_share
    }

    /// The tail's time constant, in picoseconds.
    pub const fn tail_time_picoseconds(&self) -> u32 {
        self.tail_time
    }

    /// The pure delay, in steps.
    pub const fn delay_steps(&self) -> usize {
        self.delay_steps as usize
    }

    const fn delays(&self) -> RangeInclusive<u32> {
        0..=self.step.saturating_mul(DELAY_STEPS as u32 - 1)
    }
}

saved_settings! {
    impl[] Settings, version 1: {
        step_picoseconds,
        delay_picoseconds,
        slew_volts_per_microsecond,
        bandwidth_kilohertz,
        tail_thousandths,
        tail_time_picoseconds,
    } => Self::new(step_picoseconds).and_then(|ideal| {
        ideal
            .with_delay_picoseconds(delay_picoseconds)?
            .with_slew_volts_per_microsecond(slew_volts_per_microsecond)?
            .with_bandwidth_kilohertz(bandwidth_kilohertz)?
            .with_tail_thousandths(tail_thousandths)?
            .with_tail_time_picoseconds(tail_time_picoseconds)
    })
}

/// `exp(-time / constant)`, as `(1 - x / 2^n)^(2^n)`.
fn decay(time: u32, constant: u32) -> I32F32 {
    const SQUARINGS: u32 = 32;
    if constant == 0 {
        return I32F32::ZERO;
    }
    let small = (u128::from(time) << (U1F63::FRAC_NBITS - SQUARINGS)) / u128::from(constant);
    let base = U1F63::ONE - U1F63::from_bits(small as u64);
    I32F32::from_num((0..SQUARINGS).fold(base, |power, _| power * power))
}
