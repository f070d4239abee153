//! Changes to a frame that move or fill samples, and compute none.

use std::ops::Range;

use crate::{Frame, Layout, Parity, convert, with_sample};

impl Frame {
    /// Makes these rows black, with each row of chroma that any of them has a share in.
    ///
    /// Rows past the last are ignored.
    pub fn blacken(&mut self, rows: Range<usize>) {
        if rows.is_empty() {
            return;
        }
        let format = *self.format();
        let down = format.layout.subsampling().map_or(1, |(_, down)| down);
        for (index, down) in [1, down, down].into_iter().enumerate() {
            let code = convert::black_code(&format, index);
            with_sample!(format, T => {
                let mut plane = self.plane_mut::<T>(index);
                let own = plane.rows_mut().take(rows.end.div_ceil(down)).skip(rows.start / down);
                own.for_each(|row| row.fill(code as T));
            });
        }
    }

    /// Replaces the rows of one field with those of `other`, which is either a frame of the same
    /// height or, if it is shorter, that field alone.
    ///
    /// # Panics
    /// If the two differ in the length of a row or the type of a sample.
    pub fn put_field(&mut self, parity: Parity, other: &Self) {
        let is_whole = other.format().height >= self.format().height;
        for index in (0..3).filter(|&index| other.format().plane_bytes(index) > 0) {
            with_sample!(self.format(), T => {
                let from = other.plane::<T>(index);
                let from = if is_whole { from.field(parity) } else { from };
                for (y, row) in self.plane_mut(index).field(parity).rows_mut().enumerate() {
                    row.copy_from_slice(from.row(y));
                }
            });
        }
    }

    /// A copy of another size. It is cut at the right and the bottom, or its last column and row are
    /// repeated.
    ///
    /// # Panics
    /// If the frame has no pixel to repeat.
    #[must_use]
    pub fn cut_or_padded(&self, width: usize, height: usize) -> Self {
        let format = self.format().with_size(width, height);
        let pixel = if format.layout == Layout::Rgb { 3 } else { 1 };
        let mut made = Self::uncleared(format);
        with_sample!(format, T => for index in 0..3 {
            let plane = self.plane::<T>(index);
            for (y, line) in made.plane_mut::<T>(index).rows_mut().enumerate() {
                let row = plane.row(y);
                let (kept, added) = line.split_at_mut(row.len().min(line.len()));
                kept.copy_from_slice(&row[..kept.len()]);
                added.chunks_mut(pixel).for_each(|it| it.copy_from_slice(&row[row.len() - pixel..]));
            }
        });
        made
    }
}
