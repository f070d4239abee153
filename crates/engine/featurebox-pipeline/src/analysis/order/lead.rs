//! Whether one field order leads the other by more than chance.
//!
//! Fine detail sets the fields of a progressive frame apart, so each cell that changes favours one
//! order or the other at random. In interlaced video the cells agree.

use crate::FieldOrder;
use crate::analysis::cadence::{CELL, Sketch};

/// Chance can give this many times the spread that random signs would give it: signs for each
/// cell, and for each row of cells, since all those on one level edge agree anyway.
const CELL_SPREADS: f64 = 5.0;
const ROW_SPREADS: f64 = 2.0;
/// Crude scaling can leave every other row out of place by up to this part of a row.
const MOST_MISPLACED: f32 = 0.5;

/// By how much the fields that an order puts next to each other are nearer than the other two.
pub(super) struct Lead {
    pub(super) total: f64,
    /// The most that chance could give.
    pub(super) by_chance: f64,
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
        let width = last[0].width;
        let mut level = mix(fields, [1; 4]);
        let mut gap = mix(fields, [-2, 2, -2, 2]);

        // Drawn scan lines and misplaced rows make a gap of their own, which a fade or a tilt would
        // turn into a step in time.
        remove_mean(&mut gap);
        remove_mean(&mut level);
        remove(&mut gap, &level, f32::INFINITY);
        remove(&mut gap, &row_slopes(&level, width), MOST_MISPLACED);

        let beyond_noise = |difference: f32| (difference.abs() - f32::from(floor)).max(0.0);
        let mut leads = mix(fields, [-2, -2, 2, 2]);
        for (change, gap) in leads.iter_mut().zip(gap) {
            *change = beyond_noise(*change + gap) - beyond_noise(*change - gap);
        }
        let rows: Vec<f32> = leads.chunks(width).map(|row| sum(row) as f32).collect();
        let spread = |parts: &[f32]| dot(parts, parts).sqrt();
        let by_chance = (CELL_SPREADS * spread(&leads)).max(ROW_SPREADS * spread(&rows));
        Self { total: sum(&rows), by_chance }
    }
}

/// Weighs four sketches, in quarters.
#[inline(always)]
fn mix([a, b, c, d]: [&Sketch; 4], quarters: [i16; 4]) -> Vec<f32> {
    let cells = a.cells.iter().zip(&b.cells).zip(c.cells.iter().zip(&d.cells));
    let weigh = |index: usize, cell: &u16| quarters[index] * cell.cast_signed();
    let mut mixed = vec![0.0; a.cells.len()];
    for (mixed, ((a, b), (c, d))) in mixed.iter_mut().zip(cells) {
        *mixed = f32::from(weigh(0, a) + weigh(1, b) + weigh(2, c) + weigh(3, d)) / 4.0;
    }
    mixed
}

/// By how much each cell grows from one row of the frame to the next.
fn row_slopes(cells: &[f32], width: usize) -> Vec<f32> {
    let (rows, mut slopes) = (cells.len() / width, Vec::with_capacity(cells.len()));
    for y in 0..rows {
        let (above, below) = (y.saturating_sub(1), (y + 1).min(rows - 1));
        let scale = (((below - above) * CELL).max(1) as f32).recip();
        let pairs = cells[above * width..][..width].iter().zip(&cells[below * width..]);
        slopes.extend(pairs.map(|(above, below)| scale * (below - above)));
    }
    slopes
}

fn remove_mean(values: &mut [f32]) {
    let mean = (sum(values) / values.len() as f64) as f32;
    values.iter_mut().for_each(|value| *value -= mean);
}

/// Takes from `values` the multiple of `shape` that fits them best, up to `most` times.
fn remove(values: &mut [f32], shape: &[f32], most: f32) {
    let times = ((dot(values, shape) / dot(shape, shape).max(1.0)) as f32).clamp(-most, most);
    values.iter_mut().zip(shape).for_each(|(value, shape)| *value -= times * shape);
}

fn sum(values: &[f32]) -> f64 {
    sum_pairs(values, values, |value, _| value)
}

fn dot(one: &[f32], other: &[f32]) -> f64 {
    sum_pairs(one, other, |one, other| one * other)
}

/// Keeps several sums, since one would make each addition wait for the last.
fn sum_pairs(one: &[f32], other: &[f32], term: impl Fn(f32, f32) -> f32) -> f64 {
    const SUMS: usize = 8;
    let mut sums = [0.0; SUMS];
    let mut add = |one: &[f32], other: &[f32]| {
        for (sum, (&one, &other)) in sums.iter_mut().zip(one.iter().zip(other)) {
            *sum += f64::from(term(one, other));
        }
    };
    let ((ones, one_rest), (others, other_rest)) =
        (one.as_chunks::<SUMS>(), other.as_chunks::<SUMS>());
    ones.iter().zip(others).for_each(|(one, other)| add(one, other));
    add(one_rest, other_rest);
    sums.iter().sum()
}
