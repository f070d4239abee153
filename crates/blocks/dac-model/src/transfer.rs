//! From a code to the settled voltage of the open output.

use core::fmt;

use featurebox_core::SplitMix64;
use fixed::types::I8F24;

use crate::{MILLI, SettingError, Volts, thousandths};

const MAX_BITS: u8 = 10;
const MAX_MILLIVOLTS: i32 = 20_000;
const MAX_ERROR: u16 = 16_000;
const MAX_REFERENCE: u16 = 2000;

/// Each code takes back this fraction of the error so far, as a divisor.
const PULL_TO_LINE: i64 = 16;

/// A converter's resolution, range and errors. The default is ideal: 8 bits over 0 to 1 V.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    seed: u64,
    bits: u8,
    millivolts: (i32, i32),
    reference: u16,
    inl: u16,
    dnl: u16,
}

impl Default for Settings {
    fn default() -> Self {
        let (millivolts, reference) = ((0, MILLI as i32), MILLI as u16);
        Self { seed: 0, bits: 8, millivolts, reference, inl: 0, dnl: 0 }
    }
}

impl Settings {
    /// Sets the resolution: 1 to 10 bits.
    pub fn with_bits(self, bits: u8) -> Result<Self, SettingError> {
        Ok(Self { bits: SettingError::check("the number of bits", bits, 1..=MAX_BITS)?, ..self })
    }

    /// Sets the open output for code 0 and for the highest code, in millivolts within 20 V of ground.
    pub fn with_range(self, zero: i32, full: i32) -> Result<Self, SettingError> {
        SettingError::check("the lowest output in mV", zero, -MAX_MILLIVOLTS..=MAX_MILLIVOLTS - 1)?;
        SettingError::check("the highest output in mV", full, zero + 1..=MAX_MILLIVOLTS)?;
        Ok(Self { millivolts: (zero, full), ..self })
    }

    /// Sets the reference voltage, which scales the whole range: 1 to 2000 thousandths of nominal.
    pub fn with_reference(self, reference: u16) -> Result<Self, SettingError> {
        SettingError::check("the reference in thousandths", reference, 1..=MAX_REFERENCE)?;
        Ok(Self { reference, ..self })
    }

    /// Sets the limits of integral and differential non-linearity, in thousandths of an LSB, up to
    /// 16 LSB. If either is 0 the converter is ideal.
    pub fn with_nonlinearity(self, inl: u16, dnl: u16) -> Result<Self, SettingError> {
        SettingError::check("INL in thousandths of an LSB", inl, 0..=MAX_ERROR)?;
        SettingError::check("DNL in thousandths of an LSB", dnl, 0..=MAX_ERROR)?;
        Ok(Self { inl, dnl, ..self })
    }

    /// Picks one specimen among those within the limits of non-linearity.
    #[must_use]
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The seed that picks the specimen.
    pub const fn seed(&self) -> u64 {
        self.seed
    }

    /// The resolution.
    pub const fn bits(&self) -> u8 {
        self.bits
    }

    /// The highest code.
    pub const fn max_code(&self) -> u16 {
        (1 << self.bits) - 1
    }

    /// The open output for code 0.
    pub fn zero(&self) -> Volts {
        self.level(0)
    }

    /// The open output for the highest code.
    pub fn full(&self) -> Volts {
        self.level(i64::from(self.max_code()) * MILLI)
    }

    /// The reference voltage over its nominal value.
    pub fn reference(&self) -> I8F24 {
        thousandths(self.reference.into())
    }

    /// The limit of integral non-linearity, in LSB.
    pub fn inl(&self) -> I8F24 {
        thousandths(self.inl.into())
    }

    /// The limit of differential non-linearity, in LSB.
    pub fn dnl(&self) -> I8F24 {
        thousandths(self.dnl.into())
    }

    /// The point on the straight line at `position` thousandths of a code.
    fn level(&self, position: i64) -> Volts {
        let (zero, full) = (i128::from(self.millivolts.0), i128::from(self.millivolts.1));
        let end = i128::from(i64::from(self.max_code()) * MILLI);
        let scaled =
            (zero * end + (full - zero) * i128::from(position)) * i128::from(self.reference);
        let bits = (scaled << Volts::FRAC_NBITS) / (end * i128::from(MILLI * MILLI));
        Volts::from_bits(bits.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
    }

    /// The error at the next code, in thousandths of an LSB. It leaves room to reach 0 at the end.
    fn next_error(&self, error: i64, codes_left: u16, random: &mut SplitMix64) -> i64 {
        let (inl, dnl) = (i64::from(self.inl), i64::from(self.dnl));
        let reach = dnl.min(inl / 4);
        let mismatch = i64::from(random.below(2 * reach as u32 + 1)) - reach;
        let limit = inl.min(dnl * i64::from(codes_left));
        (error + (mismatch - error / PULL_TO_LINE).clamp(-dnl, dnl)).clamp(-limit, limit)
    }
}

/// One converter, as a table of its levels.
#[derive(Clone, PartialEq, Eq)]
pub struct Dac {
    settings: Settings,
    levels: [Volts; 1 << MAX_BITS],
}

impl Dac {
    /// The specimen that `settings` describe.
    pub fn new(settings: &Settings) -> Self {
        let mut levels = [settings.zero(); 1 << MAX_BITS];
        let mut random = SplitMix64::new(settings.seed);
        let mut error = 0;
        for code in 1..=settings.max_code() {
            error = settings.next_error(error, settings.max_code() - code, &mut random);
            levels[usize::from(code)] = settings.level(i64::from(code) * MILLI + error);
        }
        Self { settings: *settings, levels }
    }

    /// The settings that it was built from.
    pub const fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The settled voltage of the open output. A code past the highest counts as the highest.
    #[inline]
    pub fn volts(&self, code: u16) -> Volts {
        self.levels[usize::from(code.min(self.settings.max_code()))]
    }
}

impl fmt::Debug for Dac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dac").field("settings", &self.settings).finish_non_exhaustive()
    }
}
