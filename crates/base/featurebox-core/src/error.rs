//! The two ways in which a block can be called wrongly.

use core::fmt;
use core::ops::RangeInclusive;

/// A setting outside its range.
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
            Err(Self { name, value: value.into(), min, max })
        }
    }
}

impl fmt::Display for SettingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, value, min, max } = self;
        write!(f, "{name} is {value}, but must be from {min} to {max}")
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
