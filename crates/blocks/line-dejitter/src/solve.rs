//! The positions that best fit the edges, the bends, and the way in which a time base wanders.
//!
//! Each term ties at most three successive rows of a field, so the normal equations have five
//! diagonals. They are factored as L D L' in one pass down the field, and solved in one pass up.

use crate::row::{Estimate, FARTHEST, Row, square};

/// The fraction bits of the factors.
const POINT: u32 = 24;
/// A row keeps this many tenths of the displacement of the one before it.
const MEMORY: i64 = 7;

fn times(factor: i64, value: i64) -> i64 {
    ((i128::from(factor) * i128::from(value)) >> POINT) as i64
}

/// Sets every row's position. `rms` is the jitter to expect, and `edge` gives a row's edge on a side.
pub(crate) fn solve(rows: &mut [Row], rms: i32, edge: impl Fn(&Row, usize) -> Option<Estimate>) {
    let wander = Estimate { value: 0, variance: square(rms) * (100 - MEMORY * MEMORY) / 100 };
    for field in 0..rows.len().min(2) {
        factor(&mut rows[field..], wander.weight().max(100), &edge);
        let mut later = [0; 2];
        for row in rows[field..].iter_mut().step_by(2).rev() {
            let [next, second, alone] = row.factors;
            let position = alone - times(next, later[0]) - times(second, later[1]);
            later = [position.clamp(-i64::from(FARTHEST) << 6, i64::from(FARTHEST) << 6), later[0]];
            row.position = ((later[0] + 32) >> 6) as i32;
        }
    }
}

/// Eliminates down the field that starts at `rows[0]`.
fn factor(rows: &mut [Row], wander: i64, edge: impl Fn(&Row, usize) -> Option<Estimate>) {
    let term = |it: Option<Estimate>| it.map_or((0, 0), |it| (it.weight(), i64::from(it.value)));
    let pull = |(weight, value): (i64, i64)| (weight * value) >> 10;
    // What the rows before have left in the next two diagonal entries, the one between, and the right side.
    let (mut diagonal, mut between, mut right) = ([0; 2], 0, [0; 2]);
    let mut bends = [(0, 0); 3];
    for y in (0..rows.len()).step_by(2) {
        bends = [bends[1], bends[2], term(rows.get(y + 2).and_then(|row| row.bend))];
        let [above, own, below] = bends;
        let edges = [0, 1].map(|side| term(edge(&rows[y], side)));
        let pivot = diagonal[0]
            + wander * (100 + MEMORY * MEMORY) / 100
            + own.0
            + (above.0 + below.0) / 4
            + edges[0].0
            + edges[1].0;
        let next = between - wander * MEMORY / 10 - (own.0 + below.0) / 2;
        let sum = right[0] + pull(own) - (pull(above) + pull(below)) / 2
            + pull(edges[0])
            + pull(edges[1]);
        let (pivot, second) = (pivot.max(1), below.0 / 4);
        let factors = [next, second].map(|entry| (entry << POINT) / pivot);
        rows[y].factors = [factors[0], factors[1], (sum << 16) / pivot];
        diagonal = [diagonal[1] - times(factors[0], next), -times(factors[1], second)];
        between = -times(factors[0], second);
        right = [right[1] - times(factors[0], sum), -times(factors[1], sum)];
    }
}
