//! Deprecated names of the numeric settings, whose setters take a code while their getters give a value.

use crate::{SettingError, mild, saa4977h, saa7158};

impl mild::Settings {
    /// The same as [`Self::with_gain_code`].
    #[deprecated = "use `with_gain_code` or `with_gain_factor`"]
    pub fn with_gain(self, code: u8) -> Result<Self, SettingError> {
        self.with_gain_code(code)
    }

    /// The same number as [`Self::gain_factor`].
    #[deprecated = "use `gain_code` or `gain_factor`"]
    pub const fn gain(&self) -> mild::Gain {
        self.gain_factor()
    }

    /// The same as [`Self::with_limit_code`].
    #[deprecated = "use `with_limit_code` or `with_limit_pixels`"]
    pub fn with_limit(self, code: u8) -> Result<Self, SettingError> {
        self.with_limit_code(code)
    }

    /// The same number as [`Self::limit_pixels`].
    #[deprecated = "use `limit_code` or `limit_pixels`"]
    pub const fn limit(&self) -> mild::Pixels {
        self.limit_pixels()
    }
}

impl saa4977h::Settings {
    /// The same as [`Self::with_gain_code`].
    #[deprecated = "use `with_gain_code` or `with_gain_factor`"]
    pub fn with_gain(self, code: u8) -> Result<Self, SettingError> {
        self.with_gain_code(code)
    }

    /// The same number as [`Self::gain_factor`].
    #[deprecated = "use `gain_code` or `gain_factor`"]
    pub const fn gain(&self) -> saa4977h::Gain {
        self.gain_factor()
    }

    /// The same as [`Self::with_threshold_code`].
    #[deprecated = "use `with_threshold_code` or `with_threshold_level`"]
    pub fn with_threshold(self, code: u8) -> Result<Self, SettingError> {
        self.with_threshold_code(code)
    }

    /// The same number as [`Self::threshold_code`].
    #[deprecated = "use `threshold_code` or `threshold_level`"]
    pub const fn threshold(&self) -> u8 {
        self.threshold_code()
    }

    /// The same as [`Self::with_limit_code`].
    #[deprecated = "use `with_limit_code` or `with_limit_pixels`"]
    pub fn with_limit(self, code: u8) -> Result<Self, SettingError> {
        self.with_limit_code(code)
    }

    /// The same number as [`Self::limit_pixels`].
    #[deprecated = "use `limit_code` or `limit_pixels`"]
    pub const fn limit(&self) -> u8 {
        self.limit_pixels().to_bits()
    }
}

impl saa7158::Settings {
    /// The same as [`Self::with_range_code`].
    #[deprecated = "use `with_range_code` or `with_range_pixels`"]
    pub fn with_range(self, code: u8) -> Result<Self, SettingError> {
        self.with_range_code(code)
    }

    /// The same number as [`Self::range_pixels`].
    #[deprecated = "use `range_code` or `range_pixels`"]
    pub const fn range(&self) -> u8 {
        self.range_pixels().to_bits()
    }

    /// The same as [`Self::with_gain_code`].
    #[deprecated = "use `with_gain_code` or `with_gain_factor`"]
    pub fn with_gain(self, code: u8) -> Result<Self, SettingError> {
        self.with_gain_code(code)
    }

    /// The same number as [`Self::gain_factor`].
    #[deprecated = "use `gain_code` or `gain_factor`"]
    pub const fn gain(&self) -> saa7158::Gain {
        self.gain_factor()
    }
}
