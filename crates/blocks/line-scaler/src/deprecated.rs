//! Deprecated names of the numeric settings, whose setters take a code while their getters give a value.

use crate::{SettingError, downsample, mix, zoom};

impl downsample::Settings {
    /// The same as [`Self::with_coring_code`].
    #[deprecated = "use `with_coring_code` or `with_coring_level`"]
    pub fn with_coring(self, code: u8) -> Result<Self, SettingError> {
        self.with_coring_code(code)
    }

    /// The same number as [`Self::coring_level`].
    #[deprecated = "use `coring_code` or `coring_level`"]
    pub const fn coring(&self) -> downsample::Level {
        self.coring_level()
    }
}

impl mix::Settings {
    /// The same as [`Self::with_weight_code`].
    #[deprecated = "use `with_weight_code` or `with_weight_share`"]
    pub fn with_weight(self, code: u8) -> Result<Self, SettingError> {
        self.with_weight_code(code)
    }

    /// The same number as [`Self::weight_share`].
    #[deprecated = "use `weight_code` or `weight_share`"]
    pub const fn weight(&self) -> mix::Weight {
        self.weight_share()
    }
}

impl zoom::Settings {
    /// The same as [`Self::with_zoom_code`].
    #[deprecated = "use `with_zoom_code` or `with_advance`"]
    pub fn with_zoom(self, code: u8) -> Result<Self, SettingError> {
        self.with_zoom_code(code)
    }
}
