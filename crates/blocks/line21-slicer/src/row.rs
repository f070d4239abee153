//! One row, alone.

use crate::fit::{self, Mark};
use crate::grid::{Bins, CAPACITY, Grid};
use crate::{Backend, LengthError, Reading, Sample, Settings, scan};

/// Reads a row with no help from other frames. This plain form is the definition.
///
/// `row` spans 24 to 34 bit periods. Only a waveform that is beyond doubt is read, so nothing is
/// ever repaired. Noisy rows need a [`Slicer`](crate::Slicer) or a [`Causal`](crate::Causal).
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
pub fn reference<T: Sample>(
    settings: &Settings,
    row: &[T],
) -> Result<Option<Reading>, LengthError> {
    let grid = Grid::new(settings, row.len())?;
    Ok(if_sure(mark_plainly(&grid, row, &mut [0; CAPACITY])))
}

/// The same as [`reference()`], with SIMD.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    row: &[T],
) -> Result<Option<Reading>, LengthError> {
    let grid = Grid::new(settings, row.len())?;
    Ok(if_sure(mark(backend, &grid, row, &mut [0; CAPACITY])))
}

pub(crate) fn if_sure(mark: Option<Mark>) -> Option<Reading> {
    mark.filter(|mark| mark.sure && mark.reading.parity_holds()).map(|mark| mark.reading)
}

pub(crate) fn mark_plainly<T: Sample>(grid: &Grid, row: &[T], bins: &mut Bins) -> Option<Mark> {
    let start = scan::plainly(grid, row, bins)?;
    fit::fit(grid, bins, start)
}

pub(crate) fn mark<T: Sample>(
    backend: Backend,
    grid: &Grid,
    row: &[T],
    bins: &mut Bins,
) -> Option<Mark> {
    let start = scan::fast(backend, grid, row, bins)?;
    fit::fit(grid, bins, start)
}
