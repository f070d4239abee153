//! Deprecated names of the analog settings, whose setters and getters have different units.

use crate::analog::{Gain, Settings};
use crate::{SettingError, Volts};

impl Settings {
    /// The same as [`Self::with_gain_thousandths`].
    #[deprecated = "use `with_gain_thousandths` or `with_gain_factor`"]
    pub fn with_gain(self, gain: i32) -> Result<Self, SettingError> {
        self.with_gain_thousandths(gain)
    }

    /// The same as [`Self::with_offset_millivolts`].
    #[deprecated = "use `with_offset_millivolts` or `with_offset_volts`"]
    pub fn with_offset(self, offset: i32) -> Result<Self, SettingError> {
        self.with_offset_millivolts(offset)
    }

    /// The same as [`Self::gain_factor`].
    #[deprecated = "use `gain_thousandths` or `gain_factor`"]
    pub const fn gain(&self) -> Gain {
        self.gain_factor()
    }

    /// The same as [`Self::offset_volts`].
    #[deprecated = "use `offset_millivolts` or `offset_volts`"]
    pub const fn offset(&self) -> Volts {
        self.offset_volts()
    }
}
