//! How the output moves in time: delay, slew, bandwidth and the slow end of settling.

use fixed::types::{I32F32, U1F63};

use crate::{MILLI, SettingError, Volts};

const MAX_PICOSECONDS: u32 = 1_000_000_000;
const MAX_KILOHERTZ: u32 = 10_000_000;
const MAX_SLEW: u32 = 1_000_000;
const PICOSECONDS_PER_MICROSECOND: i64 = 1_000_000;

/// The time constant of a pole at 1 kHz, in picoseconds: 10^9 / 2 pi.
const TIME_CONSTANT_AT_1_KHZ: u32 = 159_154_943;

/// The delay line holds one level for each value of its `u8` index.
const DELAY_STEPS: usize = 1 << u8::BITS;

/// The dynamics of an output, on a fixed time step. The default follows its input at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    step: u32,
    delay_steps: u8,
    slew_per_step: I32F32,
    /// What is left of a pole's error after one step.
    fast_decay: I32F32,
    slow_decay: I32F32,
    slow_share: I32F32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            step: MILLI as u32,
            delay_steps: 0,
            slew_per_step: I32F32::from_num(u16::MAX),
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

    /// Sets a pure delay, which is rounded to whole steps: at most 255 of them.
    pub fn with_delay(self, picoseconds: u32) -> Result<Self, SettingError> {
        SettingError::check("the delay in ps", picoseconds, 0..=self.step.saturating_mul(255))?;
        let steps = (u64::from(picoseconds) + u64::from(self.step / 2)) / u64::from(self.step);
        Ok(Self { delay_steps: steps as u8, ..self })
    }

    /// Sets the slew rate, in volts a microsecond.
    pub fn with_slew_rate(self, rate: u32) -> Result<Self, SettingError> {
        SettingError::check("the slew rate in V/us", rate, 1..=MAX_SLEW)?;
        let microvolts = i128::from(rate) * i128::from(self.step);
        let bits = (microvolts << I32F32::FRAC_NBITS) / i128::from(PICOSECONDS_PER_MICROSECOND);
        Ok(Self { slew_per_step: I32F32::from_bits(bits as i64), ..self })
    }

    /// Sets the main pole by its -3 dB frequency, 1 kHz to 10 GHz.
    pub fn with_bandwidth(self, kilohertz: u32) -> Result<Self, SettingError> {
        SettingError::check("the bandwidth in kHz", kilohertz, 1..=MAX_KILOHERTZ)?;
        Ok(Self { fast_decay: decay(self.step, TIME_CONSTANT_AT_1_KHZ / kilohertz), ..self })
    }

    /// Makes `share` thousandths of each change settle with a time constant of their own.
    pub fn with_tail(self, share: u16, picoseconds: u32) -> Result<Self, SettingError> {
        SettingError::check("the tail's share in thousandths", share, 0..=MILLI as u16)?;
        SettingError::check("the tail's time constant in ps", picoseconds, 1..=MAX_PICOSECONDS)?;
        let slow_share = I32F32::from_num(share) / MILLI;
        Ok(Self { slow_share, slow_decay: decay(self.step, picoseconds), ..self })
    }

    /// The time step, in picoseconds.
    pub const fn step(&self) -> u32 {
        self.step
    }

    /// The pure delay, in steps.
    pub const fn delay_steps(&self) -> usize {
        self.delay_steps as usize
    }
}

/// `exp(-time / constant)`, as `(1 - x / 2^n)^(2^n)`.
fn decay(time: u32, constant: u32) -> I32F32 {
    const SQUARINGS: u32 = 32;
    let small = (u128::from(time) << (U1F63::FRAC_NBITS - SQUARINGS)) / u128::from(constant);
    let base = U1F63::ONE - U1F63::from_bits(small as u64);
    I32F32::from_num((0..SQUARINGS).fold(base, |power, _| power * power))
}

/// An output on its way to the level that it is driven to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Response {
    waiting: [Volts; DELAY_STEPS],
    newest: u8,
    slewed: I32F32,
    fast: I32F32,
    slow: I32F32,
}

impl Response {
    /// An output at rest at 0 V.
    pub fn new() -> Self {
        Self::settled(Volts::ZERO)
    }

    /// An output at rest at `level`.
    pub fn settled(level: Volts) -> Self {
        let wide = level.into();
        Self { waiting: [level; DELAY_STEPS], newest: 0, slewed: wide, fast: wide, slow: wide }
    }

    /// Drives the output to `level` for one time step, and gives its voltage at the end.
    #[inline]
    pub fn step(&mut self, settings: &Settings, level: Volts) -> Volts {
        self.newest = self.newest.wrapping_add(1);
        self.waiting[usize::from(self.newest)] = level;
        let due = self.waiting[usize::from(self.newest.wrapping_sub(settings.delay_steps))];
        let reach = settings.slew_per_step;
        self.slewed += (I32F32::from(due) - self.slewed).clamp(-reach, reach);
        self.fast = self.slewed + (self.fast - self.slewed) * settings.fast_decay;
        self.slow = self.slewed + (self.slow - self.slewed) * settings.slow_decay;
        Volts::saturating_from_num(self.fast + (self.slow - self.fast) * settings.slow_share)
    }
}

impl Default for Response {
    fn default() -> Self {
        Self::new()
    }
}
