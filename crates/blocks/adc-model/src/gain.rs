//! The variable amplifier.

use featurebox_core::saved_settings;
use fixed::types::U2F30;

use crate::{SettingError, Volts, signed};

/// A ratio of two voltages.
pub type Factor = U2F30;

const BITS: u32 = 9;

/// One step, 2^(1/256).
const STEP: U2F30 = U2F30::lit("1.002711275050202");

/// A gain from -6 to +6 dB in 512 equal steps of 0.27 %. The default is 0 dB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gain {
    steps: i16,
    factor: U2F30,
}

impl Default for Gain {
    fn default() -> Self {
        Self { steps: 0, factor: U2F30::ONE }
    }
}

impl Gain {
    /// The lowest number of steps, which halves the signal.
    pub const MIN_STEPS: i16 = -256;
    /// The highest number of steps, one short of doubling it.
    pub const MAX_STEPS: i16 = 255;

    /// A gain of `2^(steps / 256)`.
    pub fn new(steps: i16) -> Result<Self, SettingError> {
        SettingError::check("the gain in steps", steps, Self::MIN_STEPS..=Self::MAX_STEPS)
            .map(Self::of)
    }

    /// The gain whose [`factor`](Self::factor) is nearest to `factor`, which is from 1/2 to 2.
    pub fn nearest(factor: Factor) -> Result<Self, SettingError> {
        SettingError::check_fixed("the gain", factor, Factor::ONE / 2..=Factor::ONE * 2)?;
        let gains = (Self::MIN_STEPS..=Self::MAX_STEPS).map(Self::of);
        Ok(gains.min_by_key(|gain| gain.factor.dist(factor)).unwrap_or_default())
    }

    fn of(steps: i16) -> Self {
        let (base, count) =
            if steps < 0 { (U2F30::ONE / 2, steps - Self::MIN_STEPS) } else { (U2F30::ONE, steps) };
        Self { steps, factor: (0..count).fold(base, |factor, _| factor * STEP) }
    }

    /// The gain of a 9-bit two's complement register code.
    pub fn from_code(code: u16) -> Result<Self, SettingError> {
        Self::new(signed(SettingError::check("the gain code", code, 0..=(1 << BITS) - 1)?, BITS))
    }

    /// The 9-bit two's complement register code.
    pub const fn code(self) -> u16 {
        self.steps.cast_unsigned() % (1 << BITS)
    }

    /// The number of steps from 0 dB.
    pub const fn steps(self) -> i16 {
        self.steps
    }

    /// Output over input.
    pub const fn factor(self) -> Factor {
        self.factor
    }

    /// Amplifies a voltage.
    #[inline]
    pub fn apply(self, input: Volts) -> Volts {
        Volts::saturating_from_num(input.wide_mul_unsigned(self.factor))
    }
}

saved_settings! { impl[] Gain, version 1: { steps } => Self::new(steps) }
