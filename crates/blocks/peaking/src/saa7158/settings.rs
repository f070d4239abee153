//! The register codes and what they stand for.

use crate::scale::{Scale, WORKING_BITS};
use crate::{Sample, SettingError, Weight};

/// The weight of each code of WG, in sixteenths.
const WEIGHTS: [u8; 4] = [0, 4, 8, 16];
/// The threshold of each coring code, on the 10-bit scale.
const CORING: [u8; 4] = [0, 8, 16, 32];

/// What the filter does. The setters take the chip's register codes. The default changes nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    weight: Weight,
    band: u8,
    bypass: bool,
    coring: u8,
    headroom: bool,
    nine_bits: bool,
}

impl Settings {
    /// WG: weights the filter by 0, 1/4, 1/2 or 1, for codes 0 to 3.
    pub fn with_weight(self, code: u8) -> Result<Self, SettingError> {
        let code = SettingError::check("weight", code, 0..=3)?;
        Ok(Self { weight: Weight::from_bits(WEIGHTS[usize::from(code)]), ..self })
    }

    /// BP: centres the band on 1/2, 1/4, 1/6 or 1/8 of the sample rate, for codes 0 to 3.
    pub fn with_band(self, code: u8) -> Result<Self, SettingError> {
        Ok(Self { band: SettingError::check("band", code, 0..=3)?, ..self })
    }

    /// BFB: leaves out BF1, the low-pass filter that damps what lies above the band.
    #[must_use]
    pub const fn with_bypass(self, bypass: bool) -> Self {
        Self { bypass, ..self }
    }

    /// Leaves detail alone up to 0, 8, 16 or 32 on the 10-bit scale, for codes 0 to 3.
    pub fn with_coring(self, code: u8) -> Result<Self, SettingError> {
        let code = SettingError::check("coring", code, 0..=3)?;
        Ok(Self { coring: CORING[usize::from(code)], ..self })
    }

    /// Halves the output and centres it, so that overshoots are not clipped: `Yclip = 0`.
    #[must_use]
    pub const fn with_headroom(self, headroom: bool) -> Self {
        Self { headroom, ..self }
    }

    /// Makes a `u16` output the chip's 9-bit DAC code, in place of 10 bits.
    #[must_use]
    pub const fn with_nine_bits(self, nine_bits: bool) -> Self {
        Self { nine_bits, ..self }
    }

    /// The weight of the filter.
    pub const fn weight(&self) -> Weight {
        self.weight
    }

    /// The code of the band.
    pub const fn band(&self) -> u8 {
        self.band
    }

    /// Whether BF1 is left out.
    #[inline]
    pub const fn bypass(&self) -> bool {
        self.bypass
    }

    /// The coring threshold, on the 10-bit scale.
    #[inline]
    pub const fn coring(&self) -> u8 {
        self.coring
    }

    /// Whether the output is halved and centred.
    pub const fn headroom(&self) -> bool {
        self.headroom
    }

    /// Whether a `u16` output has 9 bits.
    pub const fn nine_bits(&self) -> bool {
        self.nine_bits
    }

    /// What a flat area of `sample` comes out as.
    #[inline]
    pub fn flat<In: Sample, Out: Sample>(&self, sample: In) -> Out {
        self.scale::<Out>().code(sample.code() << (WORKING_BITS - In::BITS))
    }

    /// Samples between the band-pass filter's taps. The mask spares the taps their bounds checks.
    #[inline(always)]
    pub(super) const fn spacing(&self) -> isize {
        (self.band & 3) as isize + 1
    }

    #[inline(always)]
    pub(super) const fn quarters(&self) -> i16 {
        self.weight.to_bits() as i16 / 4
    }

    #[inline(always)]
    pub(super) const fn scale<Out: Sample>(&self) -> Scale {
        Scale::new(if self.nine_bits && Out::BITS > 9 { 9 } else { Out::BITS }, self.headroom)
    }
}
