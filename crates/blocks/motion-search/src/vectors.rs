//! A motion vector for each cell of 8 by 8 pixels.

use core::ops::{Add, Neg};

use fixed::types::I12F4;

use crate::shape::check_storage;
use crate::{LengthError, Shape};

/// The pixels on a cell's side.
pub(crate) const CELL: usize = 8;
/// The longest component of a vector, in sixteenths. The sum of two still fits a word.
const LONGEST: i32 = 1000 << 4;

/// A vector's components, in sixteenths of a pixel.
pub(crate) type Code = [i32; 2];

/// Where a part of one picture is found in another, in pixels to the right and down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Vector {
    /// To the right.
    pub x: I12F4,
    /// Down.
    pub y: I12F4,
}

/// Each component stops at 1000 pixels.
impl Add for Vector {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let ([x, y], [across, down]) = (self.sixteenths(), other.sixteenths());
        Self::from_sixteenths([x + across, y + down])
    }
}

impl Neg for Vector {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { x: self.x.saturating_neg(), y: self.y.saturating_neg() }
    }
}

impl Vector {
    /// The vector with these components, in sixteenths of a pixel, each limited to 1000 pixels.
    #[inline]
    pub fn from_sixteenths(code: [i32; 2]) -> Self {
        let [x, y] = limited(code);
        Self { x: I12F4::from_bits(x), y: I12F4::from_bits(y) }
    }

    /// Its components, in sixteenths of a pixel.
    #[inline]
    pub fn sixteenths(self) -> [i32; 2] {
        [self.x.to_bits().into(), self.y.to_bits().into()]
    }
}

#[inline(always)]
fn limited([x, y]: Code) -> [i16; 2] {
    [x.clamp(-LONGEST, LONGEST) as i16, y.clamp(-LONGEST, LONGEST) as i16]
}

/// Its storage, in words. What follows it then stays on a cache line.
pub(crate) const fn len(size: [usize; 2]) -> usize {
    (2 * size[0].div_ceil(CELL) * size[1].div_ceil(CELL)).next_multiple_of(32)
}

/// A [`Vector`] for each cell of 8 by 8 pixels of a picture, in the storage `B`.
#[derive(Clone, Copy, Debug)]
pub struct Vectors<B> {
    words: B,
    cells: [usize; 2],
}

impl Vectors<()> {
    /// The words of storage that the vectors of a picture need.
    pub const fn storage_len(shape: Shape) -> usize {
        len(shape.size(0))
    }
}

impl<B: AsRef<[i16]>> Vectors<B> {
    /// The vectors of a picture, which are whatever `storage` holds.
    ///
    /// # Errors
    /// If `storage` is shorter than [`Vectors::storage_len`].
    pub fn new(storage: B, shape: Shape) -> Result<Self, LengthError> {
        check_storage(storage.as_ref().len(), len(shape.size(0)))?;
        Ok(Self::of(storage, shape))
    }

    pub(crate) fn of(words: B, shape: Shape) -> Self {
        Self { words, cells: shape.size(0).map(|side| side.div_ceil(CELL)) }
    }

    /// The cells across and down.
    pub const fn cells(&self) -> [usize; 2] {
        self.cells
    }

    /// The vector of a cell, or of the nearest cell if there is none such.
    #[inline]
    pub fn get(&self, column: isize, row: isize) -> Vector {
        let [x, y] = self.code(column, row);
        Vector { x: I12F4::from_bits(x as i16), y: I12F4::from_bits(y as i16) }
    }

    /// The same vectors, borrowed.
    pub fn view(&self) -> Vectors<&[i16]> {
        Vectors { words: self.words.as_ref(), cells: self.cells }
    }

    #[inline(always)]
    pub(crate) fn code(&self, column: isize, row: isize) -> Code {
        let within = |at: isize, cells: usize| (at.max(0) as usize).min(cells - 1);
        let index = within(row, self.cells[1]) * self.cells[0] + within(column, self.cells[0]);
        let [x, y] = self.words.as_ref().as_chunks().0[index];
        [x.into(), y.into()]
    }

    /// The vector of the cell in which the middle of another cell lands, when it moves `by`.
    #[inline]
    pub fn get_displaced(&self, column: isize, row: isize, by: Vector) -> Vector {
        let moved =
            |cell: isize, by: I12F4| cell.saturating_add((isize::from(by.to_bits()) + 64) >> 7);
        self.get(moved(column, by.x), moved(row, by.y))
    }
}

impl<B: AsRef<[i16]> + AsMut<[i16]>> Vectors<B> {
    /// Sets each cell's vector to `vector(column, row)`.
    pub fn fill_with(&mut self, mut vector: impl FnMut(isize, isize) -> Vector) {
        for row in 0..self.cells[1] {
            for column in 0..self.cells[0] {
                self.set([column, row], 1, vector(column as isize, row as isize).sixteenths());
            }
        }
    }

    /// Sets a square of `span` cells each way, as far as it lies in the picture.
    #[inline(always)]
    pub(crate) fn set(&mut self, [column, row]: [usize; 2], span: usize, code: Code) {
        let ([columns, rows], code) = (self.cells, limited(code));
        let cells = self.words.as_mut().as_chunks_mut().0;
        for row in row..rows.min(row + span) {
            cells[row * columns..][column..columns.min(column + span)].fill(code);
        }
    }
}
