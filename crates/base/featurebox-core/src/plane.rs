//! Borrowed rectangles of samples.

use crate::{LengthError, Parity};

/// Where a plane's rows lie in its slice.
#[derive(Clone, Copy, Debug)]
struct Shape {
    width: usize,
    height: usize,
    stride: usize,
}

impl Shape {
    fn new(len: usize, width: usize, height: usize, stride: usize) -> Result<Self, LengthError> {
        LengthError::check_within("the plane's stride", stride, width..=usize::MAX)?;
        let needed = height
            .checked_sub(1)
            .map_or(0, |last| last.saturating_mul(stride).saturating_add(width));
        LengthError::check_within("the plane's storage", len, needed..=usize::MAX)?;
        // A stride of 0 would stop `chunks`.
        Ok(Self { width, height, stride: stride.max(1) })
    }

    /// The offset of a field's first row, and the field's shape.
    fn field(self, len: usize, parity: Parity) -> (usize, Self) {
        let start = (parity.first_row() * self.stride).min(len);
        let (height, stride) = (parity.rows(self.height), self.stride.saturating_mul(2));
        (start, Self { height, stride, ..self })
    }
}

/// A rectangle of samples to read.
#[derive(Debug)]
pub struct Plane<'a, T> {
    samples: &'a [T],
    shape: Shape,
}

impl<T> Clone for Plane<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Plane<'_, T> {}

impl<'a, T> Plane<'a, T> {
    /// A plane whose rows follow each other without a gap.
    pub fn new(samples: &'a [T], width: usize, height: usize) -> Result<Self, LengthError> {
        Self::with_stride(samples, width, height, width)
    }

    /// A plane whose rows start `stride` samples apart.
    pub fn with_stride(
        samples: &'a [T],
        width: usize,
        height: usize,
        stride: usize,
    ) -> Result<Self, LengthError> {
        Ok(Self { shape: Shape::new(samples.len(), width, height, stride)?, samples })
    }

    /// Samples in a row.
    pub const fn width(&self) -> usize {
        self.shape.width
    }

    /// Rows in the plane.
    pub const fn height(&self) -> usize {
        self.shape.height
    }

    /// Row `y`, or the last row if `y` is past it. A plane without rows gives an empty slice.
    #[inline]
    pub fn row(&self, y: usize) -> &'a [T] {
        let Shape { width, height, stride } = self.shape;
        match height.checked_sub(1) {
            Some(last) if width > 0 => &self.samples[y.min(last) * stride..][..width],
            _ => &[],
        }
    }

    /// The rows, from the top.
    pub fn rows(self) -> impl ExactSizeIterator<Item = &'a [T]> + DoubleEndedIterator + Clone {
        (0..self.shape.height).map(move |y| self.row(y))
    }

    /// The rows of one field.
    pub fn field(self, parity: Parity) -> Self {
        let (start, shape) = self.shape.field(self.samples.len(), parity);
        Self { samples: &self.samples[start..], shape }
    }
}

/// A rectangle of samples to write.
#[derive(Debug)]
pub struct PlaneMut<'a, T> {
    samples: &'a mut [T],
    shape: Shape,
}

impl<'a, T> PlaneMut<'a, T> {
    /// A plane whose rows follow each other without a gap.
    pub fn new(samples: &'a mut [T], width: usize, height: usize) -> Result<Self, LengthError> {
        Self::with_stride(samples, width, height, width)
    }

    /// A plane whose rows start `stride` samples apart.
    pub fn with_stride(
        samples: &'a mut [T],
        width: usize,
        height: usize,
        stride: usize,
    ) -> Result<Self, LengthError> {
        Ok(Self { shape: Shape::new(samples.len(), width, height, stride)?, samples })
    }

    /// Samples in a row.
    pub const fn width(&self) -> usize {
        self.shape.width
    }

    /// Rows in the plane.
    pub const fn height(&self) -> usize {
        self.shape.height
    }

    /// Row `y`, or the last row if `y` is past it. A plane without rows gives an empty slice.
    #[inline]
    pub fn row_mut(&mut self, y: usize) -> &mut [T] {
        let Shape { width, height, stride } = self.shape;
        match height.checked_sub(1) {
            Some(last) if width > 0 => &mut self.samples[y.min(last) * stride..][..width],
            _ => &mut [],
        }
    }

    /// The rows, from the top.
    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [T]> {
        let Shape { width, height, stride } = self.shape;
        self.samples.chunks_mut(stride).take(height).map(move |row| &mut row[..width])
    }

    /// The rows of one field.
    pub fn field(self, parity: Parity) -> Self {
        let (start, shape) = self.shape.field(self.samples.len(), parity);
        Self { samples: &mut self.samples[start..], shape }
    }

    /// The same rectangle, borrowed for a shorter time.
    pub fn reborrow(&mut self) -> PlaneMut<'_, T> {
        PlaneMut { samples: self.samples, shape: self.shape }
    }

    /// The same rectangle, to read.
    pub fn as_plane(&self) -> Plane<'_, T> {
        Plane { samples: self.samples, shape: self.shape }
    }
}
