//! The resistors between a DAC and what it drives.

use crate::{SettingError, Volts, share};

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
