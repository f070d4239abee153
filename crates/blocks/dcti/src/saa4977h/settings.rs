//! The fields of registers 36H and 37H.

use featurebox_core::{Codes, coded_settings, saved_settings};

use crate::shift::Law;
use crate::{Sample, Sampling};

/// Pixels of shift for each 8-bit step of bend.
pub type Gain = fixed::types::U4F4;
/// A signal level, in whole steps of 8 bits.
pub type Level = fixed::types::U8F0;
/// A shift, in whole pixels.
pub type Pixels = fixed::types::U8F0;

/// The default is gain 4, threshold 1, a limit of 2 pixels, the simple differentiator, a common
/// shift, both protections and no post-filter, on 4:1:1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    sampling: Sampling,
    pub(super) law: Law,
    threshold: u8,
    improved: bool,
    separate: bool,
    protection: bool,
    super_hill: bool,
    post_filter: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            sampling: Sampling::Yuv411,
            law: Law { gain: 4, limit: 2 },
            threshold: 1,
            improved: false,
            separate: false,
            protection: true,
            super_hill: true,
            post_filter: false,
        }
    }
}

impl Settings {
    coded_settings! {
        /// The pixels of shift for each 8-bit step of bend: 0 to 7 sixteenths, which is the code.
        "gain" in law.gain: Gain = Codes::multiples(7, 1);
        gain_code, with_gain_code; gain_factor, with_gain_factor;

        /// The steepness that counts as noise: 0 to 15 steps of 8 bits, which is the code.
        "threshold" in threshold: Level = Codes::multiples(15, 1);
        threshold_code, with_threshold_code; threshold_level, with_threshold_level;

        /// The largest shift: 2, 4, 6 or 8 pixels, for codes 0 to 3.
        "limit" in law.limit: Pixels = Codes::listed(&[2, 4, 6, 8]);
        limit_code, with_limit_code; limit_pixels, with_limit_pixels;
    }

    /// Sets the input's chroma rate.
    #[must_use]
    pub const fn with_sampling(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// Chooses the improved first differentiator, which is wider and passes less noise.
    #[must_use]
    pub const fn with_improved(self, improved: bool) -> Self {
        Self { improved, ..self }
    }

    /// Gives U and V each their own shift.
    #[must_use]
    pub const fn with_separate(self, separate: bool) -> Self {
        Self { separate, ..self }
    }

    /// Stops each shift at the top of a hill, so that a narrow bar keeps its colour.
    #[must_use]
    pub const fn with_protection(self, protection: bool) -> Self {
        Self { protection, ..self }
    }

    /// Stops each shift at every plateau too, whatever `protection` is.
    #[must_use]
    pub const fn with_super_hill(self, super_hill: bool) -> Self {
        Self { super_hill, ..self }
    }

    /// Turns on the low-pass after the read.
    #[must_use]
    pub const fn with_post_filter(self, post_filter: bool) -> Self {
        Self { post_filter, ..self }
    }

    /// The input's chroma rate.
    #[inline]
    pub const fn sampling(&self) -> Sampling {
        self.sampling
    }

    /// Whether the first differentiator is the improved one.
    #[inline]
    pub const fn improved(&self) -> bool {
        self.improved
    }

    /// Whether U and V each have their own shift.
    #[inline]
    pub const fn separate(&self) -> bool {
        self.separate
    }

    /// Whether shifts stop at the top of a hill.
    #[inline]
    pub const fn protection(&self) -> bool {
        self.protection
    }

    /// Whether shifts stop at every hill and plateau.
    #[inline]
    pub const fn super_hill(&self) -> bool {
        self.super_hill
    }

    /// Whether the low-pass after the read is on.
    #[inline]
    pub const fn post_filter(&self) -> bool {
        self.post_filter
    }

    /// The threshold at the depth of `T`.
    #[inline(always)]
    pub(super) fn noise<T: Sample>(&self) -> i32 {
        i32::from(self.threshold) << (T::BITS - 8)
    }
}

saved_settings! {
    impl[] Settings, version 1:
    {
        sampling: with_sampling,
        gain_code: with_gain_code,
        threshold_code: with_threshold_code,
        limit_code: with_limit_code,
        improved: with_improved,
        separate: with_separate,
        protection: with_protection,
        super_hill: with_super_hill,
        post_filter: with_post_filter,
    }
}
