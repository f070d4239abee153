//! Whether one field order leads the other by more than chance.
//!
//! Fine detail sets the fields of a progressive frame apart, so each cell that changes favours one
//! order or the other at random. In interlaced video the cells agree.

use featurebox_io::FieldOrder;

use crate::cadence::{CELL, Sketch};

/// Chance can give this many times the spread that random signs would give it: signs for each
/// cell, and for each row of cells, since all those on one level edge agree anyway.
const CELL_SPREADS: f64 = 5.0;
const ROW_SPREADS: f64 = 2.0;
/// Crude scaling can leave every other row out of place by up to this part of a row.
const MOST_MISPLACED: f64 = 0.5;

/// By how much the fields that an order puts next to each other are nearer than the other two.
pub(super) struct Lead {
    cells: Vec<f64>,
    width: usize,
}

impl Lead {
    /// Takes the top and bottom sketches of two frames in a row, and the height of their noise.
    pub(super) fn new(
        order: FieldOrder,
        last: &[Sketch; 2],
        next: &[Sketch; 2],
        floor: u8,
    ) -> Self {
        let [early, late] = order.fields().map(|parity| parity.first_row());
        let fields = [&last[early], &last[late], &next[early], &next[late]];
        let (width, count) = (last[0].width, last[0].cells.len());
        let mix = |weights: [f64; 4]| -> Vec<f64> {
            let cell = |at: usize| {
                fields
                    .iter()
                    .zip(weights)
                    .map(|(it, weight)| weight * f64::from(it.cells[at]))
                    .sum()
            };
            (0..count).map(cell).collect()
        };
        let level = mix([0.25; 4]);
        let change = mix([-0.5, -0.5, 0.5, 0.5]);
        let mut gap = mix([-0.5, 0.5, -0.5, 0.5]);

        // Drawn scan lines and misplaced rows make a gap of their own, which a fade or a tilt would
        // turn into a step in time.
        let mean = level.iter().sum::<f64>() / count as f64;
        remove(&mut gap, |_| 1.0, f64::INFINITY);
        remove(&mut gap, |at| level[at] - mean, f64::INFINITY);
        let row_slope = |at: usize| {
            let above = at.checked_sub(width).unwrap_or(at);
            let below = if at + width < count { at + width } else { at };
            (level[below] - level[above]) / ((below - above) / width * CELL).max(1) as f64
        };
        remove(&mut gap, row_slope, MOST_MISPLACED);

        let beyond_noise = |difference: f64| (difference.abs() - f64::from(floor)).max(0.0);
        let lead =
            |(change, gap): (f64, f64)| beyond_noise(change + gap) - beyond_noise(change - gap);
        Self { cells: change.into_iter().zip(gap).map(lead).collect(), width }
    }

    pub(super) fn total(&self) -> f64 {
        self.cells.iter().sum()
    }

    /// The most lead that chance could give.
    pub(super) fn by_chance(&self) -> f64 {
        let spread = |together: usize| {
            let sums = self.cells.chunks(together).map(|cells| cells.iter().sum::<f64>());
            sums.map(|sum| sum * sum).sum::<f64>().sqrt()
        };
        (CELL_SPREADS * spread(1)).max(ROW_SPREADS * spread(self.width))
    }
}

/// Takes from `values` the multiple of `shape` that fits them best, up to `most` times.
fn remove(values: &mut [f64], shape: impl Fn(usize) -> f64, most: f64) {
    let product: f64 = values.iter().enumerate().map(|(at, value)| value * shape(at)).sum();
    let energy: f64 = (0..values.len()).map(|at| shape(at).powi(2)).sum();
    let times = (product / energy.max(1.0)).clamp(-most, most);
    values.iter_mut().enumerate().for_each(|(at, value)| *value -= times * shape(at));
}
