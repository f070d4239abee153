//! How the output moves in time: delay, slew, bandwidth and the slow end of settling.

mod settings;

use featurebox_core::saved_state;
use fixed::types::I32F32;

pub(crate) use self::settings::MAX_PICOSECONDS;
pub use self::settings::{Settings, VoltsPerNanosecond};
use crate::{Clocked, Volts};

/// The delay line holds one level for each value of its `u8` index.
const DELAY_STEPS: usize = 1 << u8::BITS;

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

/// The delay in the settings is part of the response, so it does not count as latency.
impl Clocked for Response {
    type Settings = Settings;
    type Input = Volts;
    type Output = Volts;
    const LATENCY: usize = 0;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, input: Volts) -> Volts {
        self.step(settings, input)
    }

    fn fill(&mut self, _: &Settings, input: Volts) {
        *self = Self::settled(input);
    }
}

saved_state! {
    impl[] Response, "a DAC's output", version 1:
    { waiting as Array, newest, slewed, fast, slow }
}
