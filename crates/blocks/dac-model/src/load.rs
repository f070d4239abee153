//! The resistors between a DAC and what it drives.

use featurebox_core::{Decimal, saved_settings};

use crate::{SettingError, Volts, share};

/// A resistance in kΩ.
pub type Kilohms = fixed::types::I32F32;

const MAX_OHMS: u32 = 10_000_000;

/// A source resistance inside the chip, a series resistor outside it, and a termination to ground.
///
/// The default is an open output: no current flows, so nothing is lost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Load {
    source: u32,
    series: u32,
    termination: Option<u32>,
}

impl Load {
    /// A terminated output. Resistances are in ohms, up to 10 M; the termination is at least 1.
    pub fn new(source: u32, series: u32, termination: u32) -> Result<Self, SettingError> {
        Ok(Self {
            source: SettingError::check("the source resistance", source, 0..=MAX_OHMS)?,
            series: SettingError::check("the series resistance", series, 0..=MAX_OHMS)?,
            termination: Some(SettingError::check("the termination", termination, 1..=MAX_OHMS)?),
        })
    }

    /// As [`Self::new`], in kΩ. A fraction of an ohm is refused, not rounded.
    pub fn from_kilohms(
        source: Kilohms,
        series: Kilohms,
        termination: Kilohms,
    ) -> Result<Self, SettingError> {
        Self::new(
            Decimal::MILLI.count("the source resistance in kilohms", source, 0..=MAX_OHMS)?,
            Decimal::MILLI.count("the series resistance in kilohms", series, 0..=MAX_OHMS)?,
            Decimal::MILLI.count("the termination in kilohms", termination, 1..=MAX_OHMS)?,
        )
    }

    /// The three resistances that [`Self::new`] takes, or `None` for an open output.
    pub fn ohms(&self) -> Option<[u32; 3]> {
        Some([self.source, self.series, self.termination?])
    }

    /// The three resistances that [`Self::from_kilohms`] takes, or `None` for an open output.
    pub fn kilohms(&self) -> Option<[Kilohms; 3]> {
        Some(self.ohms()?.map(|ohms| Decimal::MILLI.value(ohms)))
    }

    /// The voltage at the chip's pin, given the voltage of the open output.
    #[inline]
    pub fn at_pin(&self, open: Volts) -> Volts {
        self.across(self.series, open)
    }

    /// The voltage across the termination, given the voltage of the open output.
    #[inline]
    pub fn at_termination(&self, open: Volts) -> Volts {
        self.across(0, open)
    }

    #[inline]
    fn across(&self, series: u32, open: Volts) -> Volts {
        self.termination.map_or(open, |termination| {
            let total = self.source + self.series + termination;
            share(open, (series + termination).into(), total.into())
        })
    }
}

saved_settings! {
    impl[] Load, version 1: { ohms } => match ohms {
        Some::<[u32; 3]>([source, series, termination]) => Self::new(source, series, termination),
        None => Ok(Self::default()),
    }
}
