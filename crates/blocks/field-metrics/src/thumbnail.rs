//! Small pictures of fields, in which the two fields line up and noise counts for little.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::{Backend, LengthError, Parity, Plane, PlaneMut, Sample};

/// Samples across, and rows of the frame down, to a cell.
pub(crate) const CELL: usize = 4;

/// The width and height of the thumbnails of a frame of this size.
pub const fn thumbnail_size(width: usize, height: usize) -> (usize, usize) {
    (width.div_ceil(CELL), height.div_ceil(CELL))
}

/// Fills `cells` with the 10-bit thumbnail of one field of `frame`.
///
/// `cells` must have the size that [`thumbnail_size`] gives.
pub fn thumbnail<T: Sample>(
    backend: Backend,
    frame: Plane<'_, T>,
    parity: Parity,
    mut cells: PlaneMut<'_, u16>,
) -> Result<(), LengthError> {
    check_size(frame, &cells)?;
    for (y, cells) in cells.rows_mut().enumerate() {
        let rows = source_rows(frame, parity, y);
        dispatch!(backend, simd => row_of_cells(simd, rows, cells));
    }
    Ok(())
}

pub(crate) fn check_size<T>(
    frame: Plane<'_, T>,
    cells: &PlaneMut<'_, u16>,
) -> Result<(), LengthError> {
    let (width, height) = thumbnail_size(frame.width(), frame.height());
    LengthError::check("the thumbnail's width", cells.width(), width)?;
    LengthError::check("the thumbnail's height", cells.height(), height)
}

/// The four rows of a field around row `y` of its cells, each with its weight in sixteenths.
///
/// The two fields' weights are mirror images, which centres their cells on the same places.
#[inline]
pub(crate) fn source_rows<T>(frame: Plane<'_, T>, parity: Parity, y: usize) -> [(&[T], i8); 4] {
    let weights = [[1, 5, 7, 3], [3, 7, 5, 1]][parity.first_row()];
    // A single row has to serve both fields.
    let field = if frame.height() > 1 { frame.field(parity) } else { frame };
    core::array::from_fn(|tap| (field.row((2 * y + tap).saturating_sub(1)), weights[tap]))
}

#[inline(always)]
fn row_of_cells<S: Lanes, T: Sample>(simd: S, rows: [(&[T], i8); 4], cells: &mut [u16]) {
    let (width, step) = (rows[0].0.len(), S::STEP / 2);
    let whole = width / CELL;
    for at in starts(whole, step) {
        store::<S, S::u16s>(step_of_cells(simd, rows, CELL * at), cells, at);
    }
    if whole < cells.len() {
        store::<S, S::u16s>(step_of_cells(simd, rows, CELL * whole), cells, whole);
    }
}

/// The cells of the two steps of samples from `at`.
#[inline(always)]
fn step_of_cells<S: Lanes, T: Sample>(simd: S, rows: [(&[T], i8); 4], at: usize) -> S::u16s {
    let shift = T::BITS - 4;
    let low = pair_sums(simd, rows, at).pairwise_widening_add();
    let high = pair_sums(simd, rows, at + S::STEP).pairwise_widening_add();
    // The largest sum is 64 * 1023, which leaves room for the rounding in 16 bits.
    (low.relaxed_narrow(high) + (1 << (shift - 1))) >> shift
}

/// The weighted sum of each two columns in a step.
#[inline(always)]
fn pair_sums<S: Lanes, T: Sample>(simd: S, rows: [(&[T], i8); 4], at: usize) -> S::u16s {
    let mut sums = simd.words(0);
    for (row, weight) in rows {
        sums += match T::view(row) {
            View::Bytes(row) => {
                simd.dot_pairs(load(simd, row, at), simd.pair_weights(weight, weight))
            }
            View::Words(_) => {
                let [even, odd] = load_even_odd(simd, row, at);
                (even + odd) * i16::from(weight)
            }
        };
    }
    sums.bitcast()
}
