//! The two ways in which a block can be called wrongly.

use core::fmt;
use core::ops::RangeInclusive;

use fixed::traits::Fixed;
use fixed::types::I64F64;

/// A setting outside its range.
///
/// For a setting given as a `fixed` number, `value`, `min` and `max` hold that type's bits. The
/// message shows them as numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SettingError {
    /// The setting's name.
    pub name: &'static str,
    /// The value given.
    pub value: i64,
    /// The lowest valid value.
    pub min: i64,
    /// The highest valid value.
    pub max: i64,
    fraction_bits: u8,
    gaps: Gaps,
}

/// Which values between the lowest and the highest are valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gaps {
    None,
    Step(u8),
    Only(&'static [u8]),
    /// The numbers with this many decimal places.
    Places(u8),
}

impl SettingError {
    /// Returns `value` if it lies in `valid`.
    pub fn check<T: Copy + Into<i64>>(
        name: &'static str,
        value: T,
        valid: RangeInclusive<T>,
    ) -> Result<T, Self> {
        let (min, max) = ((*valid.start()).into(), (*valid.end()).into());
        if (min..=max).contains(&value.into()) {
            Ok(value)
        } else {
            Err(Self { name, value: value.into(), min, max, fraction_bits: 0, gaps: Gaps::None })
        }
    }

    /// Returns the `fixed` number `value` if it lies in `valid`.
    pub fn check_fixed<F: Fixed<Bits: Into<i64>>>(
        name: &'static str,
        value: F,
        valid: RangeInclusive<F>,
    ) -> Result<F, Self> {
        if valid.contains(&value) {
            Ok(value)
        } else {
            Err(Self::fixed(name, value, *valid.start(), *valid.end(), Gaps::None))
        }
    }

    pub(crate) fn fixed<F: Fixed<Bits: Into<i64>>>(
        name: &'static str,
        value: F,
        min: F,
        max: F,
        gaps: Gaps,
    ) -> Self {
        let [value, min, max] = [value, min, max].map(|number| number.to_bits().into());
        Self { name, value, min, max, fraction_bits: F::FRAC_NBITS as u8, gaps }
    }
}

impl fmt::Display for SettingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |bits: i64| I64F64::from(bits) >> u32::from(self.fraction_bits);
        write!(f, "{} is {}, but must be ", self.name, number(self.value))?;
        if let Gaps::Only(listed) = self.gaps {
            return listed.iter().enumerate().try_for_each(|(index, &bits)| {
                write!(f, "{} {}", if index == 0 { "one of" } else { "," }, number(bits.into()))
            });
        }
        if let Gaps::Places(places) = self.gaps {
            let (min, max, places) = (number(self.min), number(self.max), usize::from(places));
            return write!(
                f,
                "from {min:.places$} to {max:.places$}, in steps of 0.{:0places$}",
                1
            );
        }
        write!(f, "from {} to {}", number(self.min), number(self.max))?;
        match self.gaps {
            Gaps::Step(step) => write!(f, ", in steps of {}", number(step.into())),
            _ => Ok(()),
        }
    }
}

impl core::error::Error for SettingError {}

/// A slice or plane of the wrong size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LengthError {
    /// What has the wrong size.
    pub name: &'static str,
    /// The size given.
    pub found: usize,
    /// The smallest valid size.
    pub min: usize,
    /// The largest valid size.
    pub max: usize,
}

impl LengthError {
    /// Succeeds if `found` equals `expected`.
    #[inline]
    pub fn check(name: &'static str, found: usize, expected: usize) -> Result<(), Self> {
        Self::check_within(name, found, expected..=expected)
    }

    /// Succeeds if `found` lies in `valid`.
    #[inline]
    pub fn check_within(
        name: &'static str,
        found: usize,
        valid: RangeInclusive<usize>,
    ) -> Result<(), Self> {
        if valid.contains(&found) {
            Ok(())
        } else {
            Err(Self { name, found, min: *valid.start(), max: *valid.end() })
        }
    }
}

impl fmt::Display for LengthError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, found, min, max } = *self;
        write!(f, "the size of {name} is {found}, but must be ")?;
        match max {
            usize::MAX => write!(f, "at least {min}"),
            _ if max == min => write!(f, "{min}"),
            _ => write!(f, "from {min} to {max}"),
        }
    }
}

impl core::error::Error for LengthError {}
