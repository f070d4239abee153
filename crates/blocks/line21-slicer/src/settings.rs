//! What the caller knows about the signal.

use core::ops::RangeInclusive;

use featurebox_core::{saved_settings, typed_settings};

use crate::{Field, Megahertz, SettingError};

/// Bit periods in a whole line, in both standards.
const BITS_PER_LINE: u64 = 32;

/// How a [`Slicer`](crate::Slicer) tells the fields apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum FieldRule {
    /// By the control codes, which differ between the fields. Until there are any, the upper of
    /// two rows is field 1, and so is a lone row whose number is odd.
    #[default]
    Codes,
    /// The upper of two rows, or a lone row, is this field.
    Upper(Field),
    /// Even rows are this field.
    Even(Field),
}

/// The scanning standard, which sets the bit rate: 32 times the line rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Standard {
    /// 525 lines, with data on line 21 at 503.5 kbit/s.
    #[default]
    Lines525,
    /// 625 lines, with data on line 22 at 500 kbit/s.
    Lines625,
}

impl Standard {
    /// The length of a line in samples at 13.5 MHz.
    const fn bt601_line(self) -> u64 {
        match self {
            Self::Lines525 => 858,
            Self::Lines625 => 864,
        }
    }

    /// The likely sample rate of a picture `width` samples wide, in Hz.
    ///
    /// The widths of whole lines and of the usual 4 fsc and square-pixel pictures are known. Any
    /// other row is taken to span 712 samples of BT.601, midway between the usual 704 and 720.
    pub fn sample_rate_for(self, width: usize) -> u32 {
        let span = match (self, width) {
            (_, 704..=720) => return BT601_HZ,
            (Self::Lines525, 754..=768) => return 14_318_182,
            (Self::Lines525, 780 | 858 | 910) | (Self::Lines625, 864 | 944 | 1135) => {
                self.bt601_line()
            }
            _ => 712,
        };
        let rate = (width as u64).saturating_mul(BT601_HZ.into()) / span;
        rate.try_into().unwrap_or(u32::MAX)
    }
}

const BT601_HZ: u32 = 13_500_000;

/// The sample rate, the standard, and what the slicer may do. The default is 13.5 MHz and 525
/// lines, with repair on and fields found from the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    sample_rate: u32,
    standard: Standard,
    repair: bool,
    field_rule: FieldRule,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            sample_rate: BT601_HZ,
            standard: Standard::default(),
            repair: true,
            field_rule: FieldRule::default(),
        }
    }
}

impl Settings {
    /// The valid sample rates, in Hz.
    pub const SAMPLE_RATES: RangeInclusive<u32> = 3_000_000..=150_000_000;

    /// Sets the sample rate in Hz. The slicer reads signals up to 5 % away from it.
    pub fn with_sample_rate_hertz(self, hz: u32) -> Result<Self, SettingError> {
        Ok(Self {
            sample_rate: SettingError::check("sample_rate", hz, Self::SAMPLE_RATES)?,
            ..self
        })
    }

    typed_settings! {
        "the sample rate in MHz": Megahertz = MICRO of Self::SAMPLE_RATES;
        sample_rate_hertz, with_sample_rate_hertz; sample_rate_megahertz, with_sample_rate_megahertz;
    }

    /// Sets the scanning standard.
    #[must_use]
    pub const fn with_standard(self, standard: Standard) -> Self {
        Self { standard, ..self }
    }

    /// Allows or forbids changing doubtful bits.
    #[must_use]
    pub const fn with_repair(self, repair: bool) -> Self {
        Self { repair, ..self }
    }

    /// Sets how a [`Slicer`](crate::Slicer) tells the fields apart.
    #[must_use]
    pub const fn with_field_rule(self, field_rule: FieldRule) -> Self {
        Self { field_rule, ..self }
    }

    /// The sample rate in Hz.
    pub const fn sample_rate_hertz(&self) -> u32 {
        self.sample_rate
    }

    /// The scanning standard.
    pub const fn standard(&self) -> Standard {
        self.standard
    }

    /// Whether doubtful bits may be changed.
    pub const fn repair(&self) -> bool {
        self.repair
    }

    /// How fields are told apart.
    pub const fn field_rule(&self) -> FieldRule {
        self.field_rule
    }

    /// Samples in a bit, with 16 fraction bits.
    pub(crate) const fn bit_period(&self) -> u32 {
        let line = (self.sample_rate as u64 * self.standard.bt601_line()) << 16;
        (line / (BITS_PER_LINE * BT601_HZ as u64)) as u32
    }
}

saved_settings! {
    impl[] Settings, version 1:
    {
        sample_rate_hertz: with_sample_rate_hertz,
        standard: with_standard,
        repair: with_repair,
        field_rule: with_field_rule,
    }
}
