//! What the combing measures return. Each is a sum over a row, in codes of the input's depth.

use crate::LengthError;

/// The rows that [`zigzag`](crate::zigzag) takes.
pub const ZIGZAG_ROWS: usize = 8;

/// How far one field's samples stand out from the other field's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Combing {
    /// The sum where they are the brighter.
    pub bright: u64,
    /// The sum where they are the darker.
    pub dark: u64,
}

impl Combing {
    /// The sum of both polarities.
    pub const fn total(self) -> u64 {
        self.bright + self.dark
    }

    /// The same combing, as seen from the other field.
    #[must_use]
    pub const fn inverted(self) -> Self {
        Self { bright: self.dark, dark: self.bright }
    }
}

/// The combing of a middle row, in each way to weave it from two frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Weaves {
    /// The total in the earlier frame and in the later frame, as they are.
    pub within: [u64; 2],
    /// The later frame's middle row between the earlier frame's outer rows.
    pub later_middle: Combing,
    /// The earlier frame's middle row between the later frame's outer rows.
    pub earlier_middle: Combing,
}

/// How a row of a neighbouring field fits between two rows of a field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Fit {
    /// Its total combing.
    pub combing: u64,
    /// Its difference from the row above.
    pub from_above: u64,
    /// Its difference from the row below.
    pub from_below: u64,
}

/// How the field before and the field after fit between two rows of a field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Neighbours {
    /// The fit of the field before, and of the field after.
    pub fits: [Fit; 2],
    /// The difference between those two fields.
    pub motion: u64,
}

/// The length that all of `rows` must have.
#[inline]
pub(crate) fn common_length<T>(rows: &[&[T]]) -> Result<usize, LengthError> {
    let length = rows[0].len();
    rows.iter().try_for_each(|row| LengthError::check("a row", row.len(), length))?;
    Ok(length)
}
