//! The three inputs of a median.

use crate::{LengthError, Plane};

/// What surrounds a line that a field lacks: three samples, or three whole lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rows<T> {
    /// The field's own line above.
    pub above: T,
    /// The field's own line below.
    pub below: T,
    /// The other field's line, which lies between them.
    pub other: T,
}

impl<T> Rows<T> {
    /// Applies `f` to each of the three.
    #[inline(always)]
    pub fn map<U>(self, mut f: impl FnMut(T) -> U) -> Rows<U> {
        Rows { above: f(self.above), below: f(self.below), other: f(self.other) }
    }
}

impl<'a, T> Rows<&'a [T]> {
    /// Row `y` of an interlaced frame, and its neighbours. At the top and the bottom, the one
    /// neighbour serves twice.
    #[inline]
    pub fn around(frame: Plane<'a, T>, y: usize) -> Self {
        let above = y.abs_diff(1);
        let below = if y < frame.height().saturating_sub(1) { y + 1 } else { above };
        Rows { above, below, other: y }.map(|row| frame.row(row))
    }

    #[inline]
    pub(crate) fn check(&self, output: &[T]) -> Result<(), LengthError> {
        LengthError::check("the line above", self.above.len(), self.other.len())?;
        LengthError::check("the line below", self.below.len(), self.other.len())?;
        LengthError::check("the output", output.len(), self.other.len())
    }
}
