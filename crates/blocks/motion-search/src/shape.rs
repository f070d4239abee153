//! The sizes of a picture's planes, and of the storage that they need.

use crate::{LengthError, canvas, pyramid, vectors};

/// How many pixels share a chroma sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subsampling {
    /// One.
    Yuv444,
    /// Two across.
    Yuv422,
    /// Two across and two down.
    Yuv420,
    /// Four across.
    Yuv411,
}

impl Subsampling {
    /// The base-2 logarithms of the pixels across and down.
    pub(crate) const fn shifts(self) -> [u32; 2] {
        match self {
            Self::Yuv444 => [0, 0],
            Self::Yuv422 => [1, 0],
            Self::Yuv420 => [1, 1],
            Self::Yuv411 => [2, 0],
        }
    }
}

/// The planes of a picture: luma as plane 0, and perhaps chroma as planes 1 and 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    size: [usize; 2],
    chroma: Option<Subsampling>,
}

impl Shape {
    /// The most pixels in a row, and the most rows.
    pub const MAX_SIDE: usize = 16_384;

    /// Luma alone.
    ///
    /// # Errors
    /// If a side is 0 or over [`Shape::MAX_SIDE`].
    pub fn new(width: usize, height: usize) -> Result<Self, LengthError> {
        LengthError::check_within("the picture's width", width, 1..=Self::MAX_SIDE)?;
        LengthError::check_within("the picture's height", height, 1..=Self::MAX_SIDE)?;
        Ok(Self { size: [width, height], chroma: None })
    }

    /// The same with two chroma planes, whose sizes are rounded up.
    #[must_use]
    pub const fn with_chroma(self, subsampling: Subsampling) -> Self {
        Self { chroma: Some(subsampling), ..self }
    }

    /// 1 or 3.
    pub const fn planes(&self) -> usize {
        if self.chroma.is_some() { 3 } else { 1 }
    }

    /// The width and height of a plane.
    pub const fn size(&self, plane: usize) -> [usize; 2] {
        let [across, down] = self.subsampling(plane).shifts();
        [self.size[0].div_ceil(1 << across), self.size[1].div_ceil(1 << down)]
    }

    /// How a plane's samples lie among the pixels.
    pub const fn subsampling(&self, plane: usize) -> Subsampling {
        match self.chroma {
            Some(subsampling) if plane > 0 => subsampling,
            _ => Subsampling::Yuv444,
        }
    }

    /// The words of storage that a [`Picture`](crate::Picture) needs.
    pub const fn picture_len(&self) -> usize {
        self.canvas_start(self.planes()) + pyramid::len(self.size) + 2 * vectors::len(self.size)
    }

    /// The words of scratch space that a [`Scene`](crate::Scene) needs.
    pub const fn scratch_len(&self) -> usize {
        5 * canvas::len(self.size) + 4 * vectors::len(self.size)
    }

    /// Where a plane starts in a picture's storage.
    pub(crate) const fn canvas_start(&self, plane: usize) -> usize {
        match plane {
            0 => 0,
            _ => canvas::len(self.size) + (plane - 1) * canvas::len(self.size(1)),
        }
    }

    pub(crate) fn check_plane(&self, plane: usize) -> Result<(), LengthError> {
        LengthError::check_within("the plane's number", plane, 0..=self.planes() - 1)
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<(), LengthError> {
        LengthError::check("a neighbour's planes", other.planes(), self.planes())?;
        (0..self.planes()).try_for_each(|plane| check_size(other.size(plane), self.size(plane)))
    }
}

pub(crate) fn check_size(found: [usize; 2], expected: [usize; 2]) -> Result<(), LengthError> {
    LengthError::check("a plane's width", found[0], expected[0])?;
    LengthError::check("a plane's height", found[1], expected[1])
}

pub(crate) fn check_storage(found: usize, needed: usize) -> Result<(), LengthError> {
    LengthError::check_within("the words of storage", found, needed..=usize::MAX)
}
