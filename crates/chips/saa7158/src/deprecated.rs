//! Deprecated names of the analog settings, which do not say their units.

use crate::SettingError;
use crate::analog::Analog;

impl Analog {
    /// The same as [`Self::with_supply_millivolts`].
    #[deprecated = "use `with_supply_millivolts` or `with_supply_volts`"]
    pub fn with_supply(self, millivolts: u16) -> Result<Self, SettingError> {
        self.with_supply_millivolts(millivolts)
    }

    /// The same as [`Self::with_current_microamps`].
    #[deprecated = "use `with_current_microamps` or `with_current_milliamps`"]
    pub fn with_current(self, microamps: u16) -> Result<Self, SettingError> {
        self.with_current_microamps(microamps)
    }
}
