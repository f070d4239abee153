//! A plane of 14-bit samples inside a margin, so that no filter has to test for an edge.

use featurebox_simd::lanes::View;

use crate::form::vectorised;
use crate::shape::{check_size, check_storage};
use crate::{Form, LengthError, Parity, Plane, PlaneMut, Sample, Shape};

/// The rows and columns on each side of a canvas, in which its edges repeat.
pub(crate) const MARGIN: usize = 32;
const BITS: u32 = 14;
pub(crate) const TOP: i16 = (1 << BITS) - 1;
/// A kernel may write a row in whole steps of up to this many samples.
const WIDEST_STEP: usize = 128;

pub(crate) const fn stride(width: usize) -> usize {
    let (steps, padded) = (width.next_multiple_of(WIDEST_STEP), width + MARGIN);
    MARGIN + if steps > padded { steps } else { padded.next_multiple_of(MARGIN) }
}

pub(crate) const fn len([width, height]: [usize; 2]) -> usize {
    stride(width) * (height + 2 * MARGIN)
}

/// A plane of 14-bit samples in the storage `B`, with 32 rows and columns around it that repeat its
/// edges. A code of 8 bits is 64 steps, and one of 10 bits is 16.
#[derive(Clone, Copy, Debug)]
pub struct Canvas<B> {
    samples: B,
    size: [usize; 2],
}

impl Canvas<()> {
    /// The highest sample.
    pub const TOP: i16 = TOP;

    /// The words of storage that a canvas of this width and height needs.
    pub const fn storage_len(size: [usize; 2]) -> usize {
        len(size)
    }
}

impl<B: AsRef<[i16]>> Canvas<B> {
    /// A canvas of this width and height, whose samples are whatever `storage` holds.
    ///
    /// # Errors
    /// If [`Shape::new`] refuses the size, or `storage` is shorter than [`Canvas::storage_len`].
    pub fn new(storage: B, size: [usize; 2]) -> Result<Self, LengthError> {
        Shape::new(size[0], size[1])?;
        check_storage(storage.as_ref().len(), len(size))?;
        Ok(Self::of(storage, size))
    }

    pub(crate) const fn of(samples: B, size: [usize; 2]) -> Self {
        Self { samples, size }
    }

    /// Its width and height, without the margin.
    pub const fn size(&self) -> [usize; 2] {
        self.size
    }

    /// The distance between its rows in [`Canvas::samples`].
    #[inline]
    pub const fn stride(&self) -> usize {
        stride(self.size[0])
    }

    /// Where a sample, which may lie in the margin, is in [`Canvas::samples`].
    #[inline]
    pub const fn index(&self, x: isize, y: isize) -> usize {
        MARGIN.wrapping_add_signed(y) * self.stride() + MARGIN.wrapping_add_signed(x)
    }

    /// All of it, margin included.
    #[inline]
    pub fn samples(&self) -> &[i16] {
        &self.samples.as_ref()[..len(self.size)]
    }

    /// The same canvas, borrowed.
    pub fn view(&self) -> Canvas<&[i16]> {
        Canvas::of(self.samples(), self.size)
    }

    /// Rounds it to 8 or 10 bits in `output`: the rows of one field, or else all.
    ///
    /// # Errors
    /// If `output` has another size.
    pub fn store<T: Sample>(
        &self,
        form: Form,
        field: Option<Parity>,
        output: &mut PlaneMut<'_, T>,
    ) -> Result<(), LengthError> {
        check_size([output.width(), output.height()], self.size)?;
        for (y, row) in output.rows_mut().enumerate() {
            if field.is_none_or(|field| field == Parity::of_row(y)) {
                round_row(form, &self.samples()[self.index(0, y as isize)..], T::view_mut(row));
            }
        }
        Ok(())
    }
}

impl<'a> Canvas<&'a [i16]> {
    /// [`Canvas::samples`], for as long as the storage is borrowed.
    #[inline]
    pub fn into_samples(self) -> &'a [i16] {
        &self.samples[..len(self.size)]
    }
}

impl<B: AsRef<[i16]> + AsMut<[i16]>> Canvas<B> {
    /// All of it, to write. A row may be written in whole steps of up to 128 samples, which can
    /// spoil the margin until [`Canvas::fill_margin`].
    #[inline]
    pub fn samples_mut(&mut self) -> &mut [i16] {
        &mut self.samples.as_mut()[..len(self.size)]
    }

    /// Repeats its edges in the margin.
    pub fn fill_margin(&mut self) {
        let (size, stride) = (self.size, self.stride());
        repeat_edges(self.samples_mut(), size, stride, MARGIN);
    }

    pub(crate) fn load<T: Sample>(&mut self, form: Form, plane: Plane<'_, T>) {
        for (y, row) in plane.rows().enumerate() {
            let start = self.index(0, y as isize);
            widen_row(form, T::view(row), &mut self.samples_mut()[start..]);
        }
        self.fill_margin();
    }
}

/// Fills all that lies around a rectangle of `size`, whose corner is `margin` in from the start.
pub(crate) fn repeat_edges<T: Copy>(all: &mut [T], size: [usize; 2], stride: usize, margin: usize) {
    let [width, height] = size;
    for row in all.chunks_exact_mut(stride).skip(margin).take(height) {
        let (first, last) = (row[margin], row[margin + width - 1]);
        row[..margin].fill(first);
        row[margin + width..].fill(last);
    }
    let (first, last) = (margin * stride, (margin + height - 1) * stride);
    for distance in 1..=margin {
        all.copy_within(first..first + stride, first - distance * stride);
        all.copy_within(last..last + stride, last + distance * stride);
    }
}

fn widen_row(form: Form, row: View<&[u8], &[u16]>, wide: &mut [i16]) {
    #[inline(always)]
    fn widen<T: Sample>(row: &[T], wide: &mut [i16]) {
        for (wide, sample) in wide.iter_mut().zip(row) {
            *wide = (sample.code() as i16) << (BITS - T::BITS);
        }
    }
    match row {
        View::Bytes(row) => vectorised!(form, widen(row, wide)),
        View::Words(row) => vectorised!(form, widen(row, wide)),
    }
}

fn round_row(form: Form, wide: &[i16], row: View<&mut [u8], &mut [u16]>) {
    #[inline(always)]
    fn round<T: Sample>(wide: &[i16], row: &mut [T]) {
        let shift = BITS - T::BITS;
        for (sample, wide) in row.iter_mut().zip(wide) {
            *sample = T::clipped((wide.saturating_add(1 << (shift - 1)) >> shift).into());
        }
    }
    match row {
        View::Bytes(row) => vectorised!(form, round(wide, row)),
        View::Words(row) => vectorised!(form, round(wide, row)),
    }
}
