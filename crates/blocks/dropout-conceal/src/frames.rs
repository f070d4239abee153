//! One plane of a frame and of its neighbours.

use crate::{LengthError, Plane, Sample};

/// One plane of a frame, with that of the frames before and after it.
#[derive(Clone, Copy, Debug)]
pub struct Frames<'a, T> {
    pub(crate) own: Plane<'a, T>,
    pub(crate) before: Option<Plane<'a, T>>,
    pub(crate) after: Option<Plane<'a, T>>,
}

impl<'a, T: Sample> Frames<'a, T> {
    /// The first frame of a video has none before it, and the last has none after.
    ///
    /// # Errors
    /// If the planes differ in size.
    pub fn new(
        before: Option<Plane<'a, T>>,
        own: Plane<'a, T>,
        after: Option<Plane<'a, T>>,
    ) -> Result<Self, LengthError> {
        for other in before.iter().chain(&after) {
            LengthError::check("a neighbour's rows", other.width(), own.width())?;
            LengthError::check("a neighbour's columns", other.height(), own.height())?;
        }
        Ok(Self { own, before, after })
    }

    /// Both neighbours. One stands in for the other, and `None` means that there is neither.
    pub(crate) fn neighbours(&self) -> Option<[Plane<'a, T>; 2]> {
        Some([self.before.or(self.after)?, self.after.or(self.before)?])
    }
}

/// The rows `distance` above and below row `y`. One stands in for the other at the top and bottom.
pub(crate) fn around<'a, T>(plane: Plane<'a, T>, y: usize, distance: usize) -> [&'a [T]; 2] {
    let (above, below) =
        (y.checked_sub(distance), Some(y + distance).filter(|&y| y < plane.height()));
    [above.or(below), below.or(above)].map(|row| plane.row(row.unwrap_or(y)))
}

/// The most rows of a field that one dropout can take.
pub(crate) const TALLEST: usize = 3;

/// The nearest rows of `y`'s field, above it and below it.
pub(crate) fn field_rows<T>(plane: Plane<'_, T>, y: usize) -> [[&[T]; TALLEST]; 2] {
    let pairs: [_; TALLEST] = core::array::from_fn(|index| around(plane, y, 2 * index + 2));
    [0, 1].map(|side| pairs.map(|pair| pair[side]))
}

pub(crate) fn median(a: i32, b: i32, c: i32) -> i32 {
    c.clamp(a.min(b), a.max(b))
}
