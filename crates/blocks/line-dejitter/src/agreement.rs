//! Whether two witnesses see the same bends. Jitter shows to all, and the picture's shapes do not.

use crate::row::{Estimate, PIXEL, square};

/// Weighted sums over the rows.
#[derive(Default)]
pub(crate) struct Agreement {
    product: i64,
    squares: [i64; 2],
    weights: i64,
    squared_weights: i64,
}

impl Agreement {
    pub(crate) fn add(&mut self, a: Estimate, b: Estimate) {
        // Neither a sharp row nor a wild one may outvote the rest.
        let weight = (64 << 20) / (a.variance + b.variance + square(PIXEL) / 10);
        let [a, b] = [a, b].map(|it| it.value.clamp(-3 * PIXEL / 2, 3 * PIXEL / 2));
        self.product += weight * i64::from(a) * i64::from(b);
        self.squares[0] += weight * square(a);
        self.squares[1] += weight * square(b);
        self.weights += weight;
        self.squared_weights += weight * weight;
    }

    /// Whether the correlation reaches `percent`, and is four times what chance gives for so many rows.
    pub(crate) fn reaches(&self, percent: i64) -> bool {
        let scale = self.squares[0].isqrt() * self.squares[1].isqrt();
        let correlation = self.product / (scale / 100).max(1);
        let rows = self.weights.saturating_mul(self.weights) / self.squared_weights.max(1);
        correlation >= percent && correlation.min(100).pow(2) * rows >= 400 * 400
    }

    /// The RMS of what both see.
    pub(crate) fn common(&self) -> i32 {
        (self.product.max(0) / self.weights.max(1)).isqrt() as i32
    }
}
