//! The register codes and what they stand for.

use featurebox_core::{Codes, coded_settings, saved_settings};

use crate::scale::{Scale, WORKING_BITS};
use crate::{Level, Pixels, Sample, Weight};

/// What the filter does. The codes are those of the chip's registers. The default changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    weight: u8,
    period: u8,
    bypass: bool,
    coring: u8,
    headroom: bool,
    nine_bits: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { weight: 0, period: 2, bypass: false, coring: 0, headroom: false, nine_bits: false }
    }
}

impl Settings {
    coded_settings! {
        /// WG, the weight of the filter: 0, 1/4, 1/2 or 1, for codes 0 to 3.
        "weight" in weight: Weight = Codes::listed(&[0, 4, 8, 16]);
        weight_code, with_weight_code; weight_factor, with_weight_factor;

        /// BP, the period at the centre of the band: 2, 4, 6 or 8 pixels, for codes 0 to 3.
        "band" in period: Pixels = Codes::listed(&[2, 4, 6, 8]);
        band_code, with_band_code; band_period, with_band_period;

        /// The level up to which detail is left alone as noise: 0, 8, 16 or 32, for codes 0 to 3.
        "coring" in coring: Level = Codes::listed(&[0, 8, 16, 32]);
        coring_code, with_coring_code; coring_level, with_coring_level;
    }

    /// BFB: leaves out BF1, the low-pass filter that damps what lies above the band.
    #[must_use]
    pub const fn with_bypass(self, bypass: bool) -> Self {
        Self { bypass, ..self }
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

    /// Whether BF1 is left out.
    #[inline]
    pub const fn bypass(&self) -> bool {
        self.bypass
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
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn flat<In: Sample, Out: Sample>(&self, sample: In) -> Out {
        self.scale::<Out>().code(sample.code() << (WORKING_BITS - In::BITS))
    }

    /// Samples between the band-pass filter's taps. The mask spares the taps their bounds checks.
    #[inline(always)]
    pub(super) const fn spacing(&self) -> isize {
        ((self.period / 2).wrapping_sub(1) & 3) as isize + 1
    }

    #[inline(always)]
    pub(super) const fn quarters(&self) -> i16 {
        self.weight as i16 / 4
    }

    #[inline(always)]
    pub(super) const fn scale<Out: Sample>(&self) -> Scale {
        Scale::new(if self.nine_bits && Out::BITS > 9 { 9 } else { Out::BITS }, self.headroom)
    }
}

saved_settings! {
    impl[] Settings, version 1:
    {
        weight_code: with_weight_code,
        band_code: with_band_code,
        bypass: with_bypass,
        coring_code: with_coring_code,
        headroom: with_headroom,
        nine_bits: with_nine_bits,
    }
}
