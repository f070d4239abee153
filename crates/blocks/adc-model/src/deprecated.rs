//! Deprecated names of the numeric settings, which do not say their units.

use crate::{SettingError, Settings, Volts, clamp, correction, overload};

impl Settings {
    /// The same as [`Self::with_range_millivolts`].
    #[deprecated = "use `with_range_millivolts` or `with_range_volts`"]
    pub fn with_range(self, millivolts: u16) -> Result<Self, SettingError> {
        self.with_range_millivolts(millivolts)
    }
}

impl clamp::Settings {
    /// The same as [`Self::with_capacitor_nanofarads`].
    #[deprecated = "use `with_capacitor_nanofarads` or `with_capacitor_microfarads`"]
    pub fn with_capacitor(self, nanofarads: u16) -> Result<Self, SettingError> {
        self.with_capacitor_nanofarads(nanofarads)
    }

    /// The same as [`Self::with_leakage_nanoamps`].
    #[deprecated = "use `with_leakage_nanoamps` or `with_leakage_microamps`"]
    pub fn with_leakage(self, nanoamps: i16) -> Result<Self, SettingError> {
        self.with_leakage_nanoamps(nanoamps)
    }

    /// The same as [`Self::with_offset_microvolts`].
    #[deprecated = "use `with_offset_microvolts` or `with_offset_volts`"]
    pub fn with_offset(self, microvolts: i32) -> Result<Self, SettingError> {
        self.with_offset_microvolts(microvolts)
    }

    /// The same as [`Self::capacitor_nanofarads`].
    #[deprecated = "use `capacitor_nanofarads` or `capacitor_microfarads`"]
    pub const fn capacitor(&self) -> u16 {
        self.capacitor_nanofarads()
    }

    /// The same as [`Self::leakage_nanoamps`].
    #[deprecated = "use `leakage_nanoamps` or `leakage_microamps`"]
    pub const fn leakage(&self) -> i16 {
        self.leakage_nanoamps()
    }

    /// [`Self::offset_volts`], rounded toward zero.
    #[deprecated = "use `offset_microvolts` or `offset_volts`"]
    pub const fn offset(&self) -> Volts {
        self.offset
    }
}

impl correction::Settings {
    /// The same as [`Self::with_fixed_code`].
    #[deprecated = "use `with_fixed_code` or `with_fixed_level`"]
    pub fn with_fixed(self, code: u8) -> Result<Self, SettingError> {
        self.with_fixed_code(code)
    }

    /// The same as [`Self::with_tau_code`].
    #[deprecated = "use `with_tau_code` or `with_tau_lines`"]
    pub fn with_tau(self, code: u8) -> Result<Self, SettingError> {
        self.with_tau_code(code)
    }

    /// The same number as [`Self::fixed_level`].
    #[deprecated = "use `fixed_code` or `fixed_level`"]
    pub const fn fixed(&self) -> i8 {
        self.fixed_level().to_bits()
    }

    /// The same number as [`Self::tau_lines`].
    #[deprecated = "use `tau_code` or `tau_lines`"]
    pub const fn lines(&self) -> u8 {
        self.tau_lines().to_bits()
    }
}

impl overload::Settings {
    /// The same as [`Self::with_threshold_code`].
    #[deprecated = "use `with_threshold_code` or `with_threshold_level`"]
    pub fn with_threshold(self, code: u8) -> Result<Self, SettingError> {
        self.with_threshold_code(code)
    }

    /// The same number as [`Self::threshold_level`].
    #[deprecated = "use `threshold_code` or `threshold_level`"]
    pub const fn threshold(&self) -> u8 {
        self.threshold_level().to_bits()
    }
}
