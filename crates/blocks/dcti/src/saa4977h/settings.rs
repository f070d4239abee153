//! The fields of registers 36H and 37H.

use fixed::types::U4F4;

use crate::shift::Law;
use crate::{Sample, Sampling, SettingError};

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
    /// Sets the input's chroma rate.
    #[must_use]
    pub const fn with_sampling(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// Sets the gain, from 0 to 7.
    pub fn with_gain(mut self, gain: u8) -> Result<Self, SettingError> {
        self.law.gain = SettingError::check("gain", gain, 0..=7)?;
        Ok(self)
    }

    /// Sets the steepness that counts as noise, from 0 to 15 steps of 8 bits.
    pub fn with_threshold(self, threshold: u8) -> Result<Self, SettingError> {
        Ok(Self { threshold: SettingError::check("threshold", threshold, 0..=15)?, ..self })
    }

    /// Sets the largest shift: codes 0 to 3 are 2, 4, 6 and 8 pixels.
    pub fn with_limit(mut self, code: u8) -> Result<Self, SettingError> {
        self.law.limit = 2 * (SettingError::check("limit", code, 0..=3)? + 1);
        Ok(self)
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

    /// Pixels of shift for each 8-bit step of bend.
    #[inline]
    pub const fn gain(&self) -> U4F4 {
        U4F4::from_bits(self.law.gain)
    }

    /// The steepness that counts as noise, in steps of 8 bits.
    #[inline]
    pub const fn threshold(&self) -> u8 {
        self.threshold
    }

    /// The largest shift, in pixels.
    #[inline]
    pub const fn limit(&self) -> u8 {
        self.law.limit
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
