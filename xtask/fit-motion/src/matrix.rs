//! Small matrices, whose products have the same bits on every CPU.

use featurebox_simd::lanes::fearless_simd::f32x16;
use featurebox_simd::lanes::*;
use featurebox_simd::{Backend, dispatch};

/// Both sides of a matrix are rounded up to a multiple of this, with zeros.
const LANES: usize = 16;
/// The rows of a product that are summed side by side.
const TILE: usize = 8;

#[derive(Clone)]
pub(crate) struct Matrix {
    pub(crate) columns: usize,
    pub(crate) values: Vec<f32>,
}

impl Matrix {
    pub(crate) fn new(rows: usize, columns: usize) -> Self {
        let columns = columns.next_multiple_of(LANES);
        Self { columns, values: vec![0.0; rows.next_multiple_of(LANES) * columns] }
    }

    pub(crate) const fn rows(&self) -> usize {
        self.values.len() / self.columns
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[f32] {
        &self.values[row * self.columns..][..self.columns]
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [f32] {
        &mut self.values[row * self.columns..][..self.columns]
    }

    pub(crate) fn transposed(&self) -> Self {
        let (rows, mut values) = (self.rows(), vec![0.0; self.values.len()]);
        for (row, old) in self.values.chunks_exact(self.columns).enumerate() {
            values[row..].iter_mut().step_by(rows).zip(old).for_each(|(new, &old)| *new = old);
        }
        Self { columns: rows, values }
    }

    /// Adds the product of `a` and `b`.
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        dispatch!(Backend::detect(), simd => self.multiply::<_, false>(simd, a, b));
    }

    /// Adds the product of the transpose of `a`, and `b`.
    pub(crate) fn add_transposed_product(&mut self, a: &Self, b: &Self) {
        dispatch!(Backend::detect(), simd => self.multiply::<_, true>(simd, a, b));
    }

    #[inline(always)]
    fn multiply<S: Lanes, const TRANSPOSED: bool>(&mut self, simd: S, a: &Self, b: &Self) {
        let depth = b.rows();
        for top in (0..self.rows()).step_by(TILE) {
            let mut rows = [&[][..]; TILE];
            for (offset, row) in rows.iter_mut().enumerate() {
                *row = if TRANSPOSED { &[] } else { &a.row(top + offset)[..depth] };
            }
            for left in (0..self.columns).step_by(LANES) {
                let mut sums = [f32x16::splat(simd, 0.0); TILE];
                for (offset, sum) in sums.iter_mut().enumerate() {
                    *sum = f32x16::from_slice(simd, &self.row(top + offset)[left..][..LANES]);
                }
                for (inner, row) in (0..depth).zip(b.values.chunks_exact(b.columns)) {
                    let part = f32x16::from_slice(simd, &row[left..][..LANES]);
                    let column = if TRANSPOSED { &a.row(inner)[top..][..TILE] } else { &[] };
                    for (offset, sum) in sums.iter_mut().enumerate() {
                        let factor = if TRANSPOSED { column[offset] } else { rows[offset][inner] };
                        *sum = part.mul_add_precise(factor, *sum);
                    }
                }
                for (offset, sum) in sums.iter().enumerate() {
                    sum.store_slice(&mut self.row_mut(top + offset)[left..][..LANES]);
                }
            }
        }
    }
}

/// The sum of products, added up in a fixed order.
#[inline(always)]
pub(crate) fn dot(a: &[f32], b: &[i16]) -> f32 {
    let mut sums = [0.0; 4];
    for (a, b) in a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0) {
        for lane in 0..4 {
            sums[lane] += a[lane] * f32::from(b[lane]);
        }
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}
