//! The deprecated name of the raster's levels, which does not say their unit.

use crate::Volts;
use crate::raster::Raster;

impl Raster {
    /// The same as [`Self::with_levels_volts`].
    #[deprecated = "use `with_levels_millivolts` or `with_levels_volts`"]
    #[must_use]
    pub const fn with_levels(self, black: Volts, sync: Volts, data: Volts) -> Self {
        self.with_levels_volts([black, sync, data])
    }
}
