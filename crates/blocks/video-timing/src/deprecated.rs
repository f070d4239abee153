//! Deprecated names of the sample rate, which do not say its unit.

use crate::{SettingError, sync};

impl sync::Settings {
    /// The same as [`Self::with_sample_rate_hertz`].
    #[deprecated = "use `with_sample_rate_hertz` or `with_sample_rate_megahertz`"]
    pub fn with_sample_rate(self, hertz: u32) -> Result<Self, SettingError> {
        self.with_sample_rate_hertz(hertz)
    }

    /// The same as [`Self::sample_rate_hertz`].
    #[deprecated = "use `sample_rate_hertz` or `sample_rate_megahertz`"]
    pub const fn sample_rate(&self) -> u32 {
        self.sample_rate_hertz()
    }
}
