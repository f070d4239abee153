//! Deprecated names of the numeric settings, which do not say their units.

use crate::response::{self, MAX_PICOSECONDS};
use crate::{Lsb, MILLI, Ratio, SettingError, Settings};

impl Settings {
    /// The same as [`Self::with_range_millivolts`].
    #[deprecated = "use `with_range_millivolts` or `with_range_volts`"]
    pub fn with_range(self, zero: i32, full: i32) -> Result<Self, SettingError> {
        self.with_range_millivolts([zero, full])
    }

    /// The same as [`Self::with_reference_thousandths`].
    #[deprecated = "use `with_reference_thousandths` or `with_reference_factor`"]
    pub fn with_reference(self, reference: u16) -> Result<Self, SettingError> {
        self.with_reference_thousandths(reference)
    }

    /// Sets [`Self::with_inl_thousandths`] and [`Self::with_dnl_thousandths`].
    #[deprecated = "use `with_inl_thousandths` and `with_dnl_thousandths`, or `with_inl_lsb` and `with_dnl_lsb`"]
    pub fn with_nonlinearity(self, inl: u16, dnl: u16) -> Result<Self, SettingError> {
        self.with_inl_thousandths(inl)?.with_dnl_thousandths(dnl)
    }

    /// [`Self::reference_factor`], rounded down.
    #[deprecated = "use `reference_thousandths` or `reference_factor`"]
    pub fn reference(&self) -> Ratio {
        truncated(self.reference_thousandths())
    }

    /// [`Self::inl_lsb`], rounded down.
    #[deprecated = "use `inl_thousandths` or `inl_lsb`"]
    pub fn inl(&self) -> Lsb {
        truncated(self.inl_thousandths())
    }

    /// [`Self::dnl_lsb`], rounded down.
    #[deprecated = "use `dnl_thousandths` or `dnl_lsb`"]
    pub fn dnl(&self) -> Lsb {
        truncated(self.dnl_thousandths())
    }
}

impl response::Settings {
    /// The same as [`Self::with_delay_picoseconds`].
    #[deprecated = "use `with_delay_picoseconds` or `with_delay_nanoseconds`"]
    pub fn with_delay(self, picoseconds: u32) -> Result<Self, SettingError> {
        self.with_delay_picoseconds(picoseconds)
    }

    /// The same as [`Self::with_slew_volts_per_microsecond`].
    #[deprecated = "use `with_slew_volts_per_microsecond` or `with_slew_volts_per_nanosecond`"]
    pub fn with_slew_rate(self, rate: u32) -> Result<Self, SettingError> {
        self.with_slew_volts_per_microsecond(Some(rate))
    }

    /// The same as [`Self::with_bandwidth_kilohertz`].
    #[deprecated = "use `with_bandwidth_kilohertz` or `with_bandwidth_megahertz`"]
    pub fn with_bandwidth(self, kilohertz: u32) -> Result<Self, SettingError> {
        self.with_bandwidth_kilohertz(Some(kilohertz))
    }

    /// Sets [`Self::with_tail_thousandths`] and [`Self::with_tail_time_picoseconds`].
    #[deprecated = "use `with_tail_thousandths` and `with_tail_time_picoseconds`, or `with_tail_share` and `with_tail_time_nanoseconds`"]
    pub fn with_tail(self, share: u16, picoseconds: u32) -> Result<Self, SettingError> {
        let settings = self.with_tail_thousandths(share)?;
        SettingError::check("the tail's time constant in ps", picoseconds, 1..=MAX_PICOSECONDS)?;
        settings.with_tail_time_picoseconds(picoseconds)
    }

    /// The same as [`Self::step_picoseconds`].
    #[deprecated = "use `step_picoseconds` or `step_nanoseconds`"]
    pub const fn step(&self) -> u32 {
        self.step_picoseconds()
    }
}

fn truncated(thousandths: u16) -> Ratio {
    Ratio::from_bits(((i64::from(thousandths) << Ratio::FRAC_NBITS) / MILLI) as i32)
}
