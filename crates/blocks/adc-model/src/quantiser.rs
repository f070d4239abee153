//! From a level to a code.

use core::fmt;

use dac_model::Dac;
use featurebox_core::{Decimal, saved_state};
use fixed::types::I16F16;

use crate::{Lsb, SettingError};

/// The ladder is built with this step, from which its taps are scaled to LSB.
const MILLIVOLTS_PER_LSB: i32 = 50;

/// In thousandths of an LSB.
const MAX_DNL: u16 = 999;

/// An 8-bit converter, as the 255 levels at which its code steps up.
#[derive(Clone, Eq)]
pub struct Quantiser {
    ladder: Option<dac_model::Settings>,
    thresholds: [I16F16; u8::MAX as usize],
}

impl Default for Quantiser {
    fn default() -> Self {
        Self::ideal()
    }
}

impl Quantiser {
    /// A converter that rounds to the nearest code, and halves upward.
    pub fn ideal() -> Self {
        let thresholds = core::array::from_fn(|below| I16F16::from_num(below) + I16F16::ONE / 2);
        Self { ladder: None, thresholds }
    }

    /// The specimen that `seed` picks among the converters within these limits of integral and
    /// differential non-linearity. Both are in thousandths of an LSB; `dnl` is below 1 LSB, so no
    /// code is missing.
    pub fn specimen(seed: u64, inl: u16, dnl: u16) -> Result<Self, SettingError> {
        SettingError::check("DNL in thousandths of an LSB", dnl, 0..=MAX_DNL)?;
        let ladder = dac_model::Settings::default()
            .with_seed(seed)
            .with_range_millivolts([0, MILLIVOLTS_PER_LSB * i32::from(u8::MAX)])?
            .with_inl_thousandths(inl)?
            .with_dnl_thousandths(dnl)?;
        Ok(Self::of(ladder))
    }

    /// As [`Self::specimen`], with limits in LSB. A fraction of a thousandth is refused, not rounded.
    pub fn specimen_lsb(seed: u64, inl: Lsb, dnl: Lsb) -> Result<Self, SettingError> {
        let inl = dac_model::Settings::default().with_inl_lsb(inl)?.inl_thousandths();
        Self::specimen(
            seed,
            inl,
            Decimal::MILLI.count("the limit of DNL in LSB", dnl, 0..=MAX_DNL)?,
        )
    }

    /// A specimen's resistor ladder, which has its seed and its two limits. An ideal converter has none.
    pub const fn ladder(&self) -> Option<&dac_model::Settings> {
        self.ladder.as_ref()
    }

    fn of(settings: dac_model::Settings) -> Self {
        let ladder = Dac::new(&settings);
        let tap = |code| I16F16::from_num(ladder.volts(code)) * (1000 / MILLIVOLTS_PER_LSB);
        let thresholds = core::array::from_fn(|below| tap(below as u16 + 1) - I16F16::ONE / 2);
        Self { ladder: Some(settings), thresholds }
    }

    /// The code for a level in LSB.
    #[inline]
    pub fn code(&self, level: I16F16) -> u8 {
        self.thresholds.partition_point(|&threshold| threshold <= level) as u8
    }
}

saved_state! {
    impl[] Quantiser, "a quantiser", version 1:
    { ladder } => Option::map_or_else(ladder, Self::ideal, Self::of)
}

/// Two converters are equal if they give the same codes, whatever their seeds.
impl PartialEq for Quantiser {
    fn eq(&self, other: &Self) -> bool {
        self.thresholds == other.thresholds
    }
}

impl fmt::Debug for Quantiser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Quantiser").finish_non_exhaustive()
    }
}
