//! The register codes and what they stand for.

use crate::scale::{Scale, WORKING_BITS};
use crate::{Sample, SettingError, Weight};

/// The weight of each code of `alpha`, `beta` and `tau`, in sixteenths.
const WEIGHTS: [u8; 8] = [0, 1, 2, 3, 4, 5, 6, 8];
/// The share of each code of `delta` and `neggain`, in sixteenths.
const SHARES: [u8; 4] = [0, 4, 8, 16];
const CORING_STEP: u8 = 8;

/// What the filter does. The setters take the chip's register codes. The default changes nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    alpha: Weight,
    beta: Weight,
    tau: Weight,
    delta: Weight,
    neggain: Weight,
    coring: u8,
    headroom: bool,
}

impl Settings {
    /// Weights the high-pass filter by 0 to 6 sixteenths; code 7 is 8/16.
    pub fn with_alpha(self, code: u8) -> Result<Self, SettingError> {
        Ok(Self { alpha: look_up("alpha", code, &WEIGHTS)?, ..self })
    }

    /// Weights the band-pass filter at a quarter of the sample rate, with the codes of `alpha`.
    pub fn with_beta(self, code: u8) -> Result<Self, SettingError> {
        Ok(Self { beta: look_up("beta", code, &WEIGHTS)?, ..self })
    }

    /// Weights the band-pass filter at 0.149 of the sample rate, with the codes of `alpha`.
    pub fn with_tau(self, code: u8) -> Result<Self, SettingError> {
        Ok(Self { tau: look_up("tau", code, &WEIGHTS)?, ..self })
    }

    /// Lowers the gain for large corrections by 0, 1/4, 1/2 or all of it: codes 0 to 3.
    pub fn with_delta(self, code: u8) -> Result<Self, SettingError> {
        Ok(Self { delta: look_up("delta", code, &SHARES)?, ..self })
    }

    /// Shrinks undershoots by 0, 1/4, 1/2 or all of their size: codes 0 to 3.
    pub fn with_neggain(self, code: u8) -> Result<Self, SettingError> {
        Ok(Self { neggain: look_up("neggain", code, &SHARES)?, ..self })
    }

    /// Leaves detail alone up to 8 times `code`, on the 10-bit scale: codes 0 to 15.
    pub fn with_coring(self, code: u8) -> Result<Self, SettingError> {
        Ok(Self { coring: CORING_STEP * SettingError::check("coring", code, 0..=15)?, ..self })
    }

    /// Halves the output and centres it, so that overshoots are not clipped: `output_range = 0`.
    #[must_use]
    pub const fn with_headroom(self, headroom: bool) -> Self {
        Self { headroom, ..self }
    }

    /// The weight of the high-pass filter.
    pub const fn alpha(&self) -> Weight {
        self.alpha
    }

    /// The weight of the upper band-pass filter.
    pub const fn beta(&self) -> Weight {
        self.beta
    }

    /// The weight of the lower band-pass filter.
    pub const fn tau(&self) -> Weight {
        self.tau
    }

    /// The share of the gain that large corrections lose.
    pub const fn delta(&self) -> Weight {
        self.delta
    }

    /// The share of their size that undershoots lose.
    pub const fn neggain(&self) -> Weight {
        self.neggain
    }

    /// The coring threshold, on the 10-bit scale.
    #[inline]
    pub const fn coring(&self) -> u8 {
        self.coring
    }

    /// Whether the output is halved and centred.
    #[inline]
    pub const fn headroom(&self) -> bool {
        self.headroom
    }

    /// What a flat area of `sample` comes out as.
    #[inline]
    pub fn flat<In: Sample, Out: Sample>(&self, sample: In) -> Out {
        Scale::new(Out::BITS, self.headroom).code(sample.code() << (WORKING_BITS - In::BITS))
    }

    /// `alpha`, `beta` and `tau`.
    #[inline(always)]
    pub(super) const fn sixteenths(&self) -> [i16; 3] {
        [self.alpha.to_bits() as i16, self.beta.to_bits() as i16, self.tau.to_bits() as i16]
    }

    /// `delta` and `neggain`.
    #[inline(always)]
    pub(super) const fn quarters(&self) -> [i16; 2] {
        [self.delta.to_bits() as i16 / 4, self.neggain.to_bits() as i16 / 4]
    }
}

fn look_up(name: &'static str, code: u8, sixteenths: &[u8]) -> Result<Weight, SettingError> {
    let code = SettingError::check(name, code, 0..=sixteenths.len() as u8 - 1)?;
    Ok(Weight::from_bits(sixteenths[usize::from(code)]))
}
