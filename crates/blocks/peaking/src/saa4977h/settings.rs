//! The register codes and what they stand for.

use featurebox_core::{Codes, coded_settings, saved_settings};

use crate::scale::{Scale, WORKING_BITS};
use crate::{Level, Sample, Weight};

/// The weight of each code of `alpha`, `beta` and `tau`, in sixteenths.
const WEIGHTS: Codes = Codes::listed(&[0, 1, 2, 3, 4, 5, 6, 8]);
/// The share of each code of `delta` and `neggain`, in sixteenths.
const SHARES: Codes = Codes::listed(&[0, 4, 8, 16]);

/// What the filter does. The codes are those of the chip's registers. The default changes nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    alpha: u8,
    beta: u8,
    tau: u8,
    delta: u8,
    neggain: u8,
    coring: u8,
    headroom: bool,
}

impl Settings {
    coded_settings! {
        /// The weight of the high-pass filter: 0 to 6 sixteenths for codes 0 to 6, and 1/2 for 7.
        "alpha" in alpha: Weight = WEIGHTS;
        alpha_code, with_alpha_code; alpha_weight, with_alpha_weight;

        /// The weight of the band-pass filter at 1/4 of the sample rate, with the codes of `alpha`.
        "beta" in beta: Weight = WEIGHTS;
        beta_code, with_beta_code; beta_weight, with_beta_weight;

        /// The weight of the band-pass filter at 0.149 of the sample rate, with the same codes.
        "tau" in tau: Weight = WEIGHTS;
        tau_code, with_tau_code; tau_weight, with_tau_weight;

        /// The share of the gain that large corrections lose: 0, 1/4, 1/2 or 1, for codes 0 to 3.
        "delta" in delta: Weight = SHARES;
        delta_code, with_delta_code; delta_share, with_delta_share;

        /// The share of their size that undershoots lose: 0, 1/4, 1/2 or 1, for codes 0 to 3.
        "neggain" in neggain: Weight = SHARES;
        neggain_code, with_neggain_code; neggain_share, with_neggain_share;

        /// The level up to which detail is left alone as noise: 8 times the code, from 0 to 15.
        "coring" in coring: Level = Codes::multiples(15, 8);
        coring_code, with_coring_code; coring_level, with_coring_level;
    }

    /// Halves the output and centres it, so that overshoots are not clipped: `output_range = 0`.
    #[must_use]
    pub const fn with_headroom(self, headroom: bool) -> Self {
        Self { headroom, ..self }
    }

    /// Whether the output is halved and centred.
    #[inline]
    pub const fn headroom(&self) -> bool {
        self.headroom
    }

    /// What a flat area of `sample` comes out as.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn flat<In: Sample, Out: Sample>(&self, sample: In) -> Out {
        Scale::new(Out::BITS, self.headroom).code(sample.code() << (WORKING_BITS - In::BITS))
    }

    /// `alpha`, `beta` and `tau`.
    #[inline(always)]
    pub(super) const fn sixteenths(&self) -> [i16; 3] {
        [self.alpha as i16, self.beta as i16, self.tau as i16]
    }

    /// `delta` and `neggain`.
    #[inline(always)]
    pub(super) const fn quarters(&self) -> [i16; 2] {
        [self.delta as i16 / 4, self.neggain as i16 / 4]
    }
}

saved_settings! {
    impl[] Settings, version 1:
    {
        alpha_code: with_alpha_code,
        beta_code: with_beta_code,
        tau_code: with_tau_code,
        delta_code: with_delta_code,
        neggain_code: with_neggain_code,
        coring_code: with_coring_code,
        headroom: with_headroom,
    }
}
