//! A converter's resolution, range and errors, and the levels that follow from them.

use core::ops::RangeInclusive;

use featurebox_core::{Decimal, SplitMix64, saved_settings, typed_settings};

use crate::{Lsb, MILLI, Ratio, SettingError, Volts};

pub(crate) const MAX_BITS: u8 = 10;
const MAX_MILLIVOLTS: i32 = 20_000;
const ERRORS: RangeInclusive<u16> = 0..=16_000;
const REFERENCES: RangeInclusive<u16> = 1..=2000;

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
    pub fn with_range_millivolts(self, [zero, full]: [i32; 2]) -> Result<Self, SettingError> {
        SettingError::check("the lowest output in mV", zero, -MAX_MILLIVOLTS..=MAX_MILLIVOLTS - 1)?;
        SettingError::check("the highest output in mV", full, zero + 1..=MAX_MILLIVOLTS)?;
        Ok(Self { millivolts: (zero, full), ..self })
    }

    /// As [`Self::with_range_millivolts`], in volts. A fraction of a millivolt is refused, not rounded.
    pub fn with_range_volts(self, [zero, full]: [Volts; 2]) -> Result<Self, SettingError> {
        let zero = Decimal::MILLI.count(
            "the lowest output in V",
            zero,
            -MAX_MILLIVOLTS..=MAX_MILLIVOLTS - 1,
        )?;
        let full =
            Decimal::MILLI.count("the highest output in V", full, zero + 1..=MAX_MILLIVOLTS)?;
        self.with_range_millivolts([zero, full])
    }

    /// Sets the reference voltage, which scales the whole range: 1 to 2000 thousandths of nominal.
    pub fn with_reference_thousandths(self, reference: u16) -> Result<Self, SettingError> {
        SettingError::check("the reference in thousandths", reference, REFERENCES)?;
        Ok(Self { reference, ..self })
    }

    /// Sets the limit of integral non-linearity, in thousandths of an LSB, up to 16 LSB. The
    /// converter is ideal while this limit or that of DNL is 0.
    pub fn with_inl_thousandths(self, inl: u16) -> Result<Self, SettingError> {
        Ok(Self { inl: SettingError::check("INL in thousandths of an LSB", inl, ERRORS)?, ..self })
    }

    /// Sets the limit of differential non-linearity, in thousandths of an LSB, up to 16 LSB.
    pub fn with_dnl_thousandths(self, dnl: u16) -> Result<Self, SettingError> {
        Ok(Self { dnl: SettingError::check("DNL in thousandths of an LSB", dnl, ERRORS)?, ..self })
    }

    typed_settings! {
        "the reference over its nominal value": Ratio = MILLI of REFERENCES;
        reference_thousandths, with_reference_thousandths; reference_factor, with_reference_factor;

        "the limit of INL in LSB": Lsb = MILLI of ERRORS;
        inl_thousandths, with_inl_thousandths; inl_lsb, with_inl_lsb;

        "the limit of DNL in LSB": Lsb = MILLI of ERRORS;
        dnl_thousandths, with_dnl_thousandths; dnl_lsb, with_dnl_lsb;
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

    /// The open output for code 0, after scaling by the reference.
    pub fn zero(&self) -> Volts {
        self.level(0)
    }

    /// The open output for the highest code, after scaling by the reference.
    pub fn full(&self) -> Volts {
        self.level(i64::from(self.max_code()) * MILLI)
    }

    /// The range at the nominal reference, in millivolts.
    pub const fn range_millivolts(&self) -> [i32; 2] {
        [self.millivolts.0, self.millivolts.1]
    }

    /// The range at the nominal reference.
    pub fn range_volts(&self) -> [Volts; 2] {
        self.range_millivolts().map(|end| Decimal::MILLI.value(end))
    }

    /// The reference voltage, in thousandths of its nominal value.
    pub const fn reference_thousandths(&self) -> u16 {
        self.reference
    }

    /// The limit of integral non-linearity, in thousandths of an LSB.
    pub const fn inl_thousandths(&self) -> u16 {
        self.inl
    }

    /// The limit of differential non-linearity, in thousandths of an LSB.
    pub const fn dnl_thousandths(&self) -> u16 {
        self.dnl
    }

    /// The point on the straight line at `position` thousandths of a code.
    pub(crate) fn level(&self, position: i64) -> Volts {
        let (zero, full) = (i128::from(self.millivolts.0), i128::from(self.millivolts.1));
        let end = i128::from(i64::from(self.max_code()) * MILLI);
        let scaled =
            (zero * end + (full - zero) * i128::from(position)) * i128::from(self.reference);
        let bits = (scaled << Volts::FRAC_NBITS) / (end * i128::from(MILLI * MILLI));
        Volts::from_bits(bits.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
    }

    /// The error at the next code, in thousandths of an LSB. It leaves room to reach 0 at the end.
    pub(crate) fn next_error(&self, error: i64, codes_left: u16, random: &mut SplitMix64) -> i64 {
        let (inl, dnl) = (i64::from(self.inl), i64::from(self.dnl));
        let reach = dnl.min(inl / 4);
        let mismatch = i64::from(random.below(2 * reach as u32 + 1)) - reach;
        let limit = inl.min(dnl * i64::from(codes_left));
        (error + (mismatch - error / PULL_TO_LINE).clamp(-dnl, dnl)).clamp(-limit, limit)
    }
}

saved_settings! {
    impl[] Settings, version 1:
    {
        bits: with_bits,
        range_millivolts: with_range_millivolts,
        reference_thousandths: with_reference_thousandths,
        inl_thousandths: with_inl_thousandths,
        dnl_thousandths: with_dnl_thousandths,
        seed: with_seed,
    }
}
