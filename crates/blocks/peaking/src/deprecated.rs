//! Deprecated names of the numeric settings, whose setters take a code while their getters give a value.

use crate::{SettingError, Weight, saa4977h, saa7158};

impl saa4977h::Settings {
    /// The same as [`Self::with_alpha_code`].
    #[deprecated = "use `with_alpha_code` or `with_alpha_weight`"]
    pub fn with_alpha(self, code: u8) -> Result<Self, SettingError> {
        self.with_alpha_code(code)
    }

    /// The same number as [`Self::alpha_weight`].
    #[deprecated = "use `alpha_code` or `alpha_weight`"]
    pub const fn alpha(&self) -> Weight {
        self.alpha_weight()
    }

    /// The same as [`Self::with_beta_code`].
    #[deprecated = "use `with_beta_code` or `with_beta_weight`"]
    pub fn with_beta(self, code: u8) -> Result<Self, SettingError> {
        self.with_beta_code(code)
    }

    /// The same number as [`Self::beta_weight`].
    #[deprecated = "use `beta_code` or `beta_weight`"]
    pub const fn beta(&self) -> Weight {
        self.beta_weight()
    }

    /// The same as [`Self::with_tau_code`].
    #[deprecated = "use `with_tau_code` or `with_tau_weight`"]
    pub fn with_tau(self, code: u8) -> Result<Self, SettingError> {
        self.with_tau_code(code)
    }

    /// The same number as [`Self::tau_weight`].
    #[deprecated = "use `tau_code` or `tau_weight`"]
    pub const fn tau(&self) -> Weight {
        self.tau_weight()
    }

    /// The same as [`Self::with_delta_code`].
    #[deprecated = "use `with_delta_code` or `with_delta_share`"]
    pub fn with_delta(self, code: u8) -> Result<Self, SettingError> {
        self.with_delta_code(code)
    }

    /// The same number as [`Self::delta_share`].
    #[deprecated = "use `delta_code` or `delta_share`"]
    pub const fn delta(&self) -> Weight {
        self.delta_share()
    }

    /// The same as [`Self::with_neggain_code`].
    #[deprecated = "use `with_neggain_code` or `with_neggain_share`"]
    pub fn with_neggain(self, code: u8) -> Result<Self, SettingError> {
        self.with_neggain_code(code)
    }

    /// The same number as [`Self::neggain_share`].
    #[deprecated = "use `neggain_code` or `neggain_share`"]
    pub const fn neggain(&self) -> Weight {
        self.neggain_share()
    }

    /// The same as [`Self::with_coring_code`].
    #[deprecated = "use `with_coring_code` or `with_coring_level`"]
    pub fn with_coring(self, code: u8) -> Result<Self, SettingError> {
        self.with_coring_code(code)
    }

    /// The same number as [`Self::coring_level`].
    #[deprecated = "use `coring_code` or `coring_level`"]
    pub const fn coring(&self) -> u8 {
        self.coring_level().to_bits()
    }
}

impl saa7158::Settings {
    /// The same as [`Self::with_weight_code`].
    #[deprecated = "use `with_weight_code` or `with_weight_factor`"]
    pub fn with_weight(self, code: u8) -> Result<Self, SettingError> {
        self.with_weight_code(code)
    }

    /// The same number as [`Self::weight_factor`].
    #[deprecated = "use `weight_code` or `weight_factor`"]
    pub const fn weight(&self) -> Weight {
        self.weight_factor()
    }

    /// The same as [`Self::with_band_code`].
    #[deprecated = "use `with_band_code` or `with_band_period`"]
    pub fn with_band(self, code: u8) -> Result<Self, SettingError> {
        self.with_band_code(code)
    }

    /// The same number as [`Self::band_code`].
    #[deprecated = "use `band_code` or `band_period`"]
    pub const fn band(&self) -> u8 {
        self.band_code()
    }

    /// The same as [`Self::with_coring_code`].
    #[deprecated = "use `with_coring_code` or `with_coring_level`"]
    pub fn with_coring(self, code: u8) -> Result<Self, SettingError> {
        self.with_coring_code(code)
    }

    /// The same number as [`Self::coring_level`].
    #[deprecated = "use `coring_code` or `coring_level`"]
    pub const fn coring(&self) -> u8 {
        self.coring_level().to_bits()
    }
}
