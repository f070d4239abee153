//! The blanking at one side of a frame, and where each row's picture rises out of it.

use core::array::from_fn;

use crate::row::{Estimate, PIXEL, square};
use crate::{Plane, Sample};

/// The widest blanking that is looked for.
const WIDEST: usize = 64;
/// The brightest blanking, in the 10-bit codes that all levels here have.
const BRIGHTEST: i32 = 160;
/// How far outside and inside its usual place a row's edge is looked for.
const OUTSIDE: usize = 8;
const INSIDE: usize = 10;
/// The softest edge's scale.
const SOFTEST: usize = 3;
/// The samples that one edge's search can read.
const SPAN: usize = OUTSIDE + INSIDE + 6 * SOFTEST + 2;

#[derive(Clone, Copy)]
pub(crate) struct Border {
    is_right: bool,
    /// Where the mean row starts to rise, in columns from this side.
    foot: usize,
    black: i32,
    /// The mean deviation of the blanking from `black`.
    noise: i32,
    /// How many pixels of this edge are as one of a hard edge.
    scale: usize,
}

impl Border {
    pub(crate) fn find<T: Sample>(luma: Plane<'_, T>, is_right: bool) -> Option<Self> {
        let mut border = Self { is_right, foot: 0, black: 0, noise: 0, scale: 1 };
        let rows = || luma.rows().step_by((luma.height() / 64) | 1);
        let count = i32::try_from(rows().len()).ok().filter(|&count| count > 0)?;
        let mut means = [0; WIDEST + 8];
        let columns = means.len().min(luma.width() / 4);
        for row in rows() {
            (0..columns).for_each(|x| means[x] += border.level(row, x));
        }
        let means = &means.map(|sum| sum / count)[..columns];

        let mut darkest = i32::MAX;
        border.foot = means.array_windows::<8>().position(|next| {
            darkest = darkest.min(next[0]);
            let rise = next.iter().fold(0, |most, &it| most.max(it - darkest));
            darkest <= BRIGHTEST && next[0] - darkest > (rise / 8).max(24)
        })?;
        let quiet = border.foot.saturating_sub(4);
        border.black = Some(means[quiet]).filter(|&black| black <= BRIGHTEST)?;
        let deviations = rows().map(|row| (border.level(row, quiet) - border.black).abs());
        border.noise = deviations.sum::<i32>() / count;

        let (mut steepest, mut whole) = (0, 0);
        for row in rows() {
            let level: [i32; 12] =
                from_fn(|x| border.level(row, (border.foot + x).saturating_sub(4)));
            let at = (2..9).max_by_key(|&x| level[x + 1] - level[x]).unwrap_or(2);
            steepest += level[at + 1] - level[at];
            whole += level[at + 3] - level[at - 2];
        }
        border.scale +=
            [18, 33].into_iter().filter(|tenths| 10 * whole > tenths * steepest).count();
        Some(border)
    }

    /// The columns at this side that hold blanking or an edge.
    pub(crate) const fn width(self) -> usize {
        self.foot + 3 + 2 * self.scale
    }

    #[inline]
    fn level<T: Sample>(self, row: &[T], x: usize) -> i32 {
        let x = x.min(row.len() - 1);
        row[if self.is_right { row.len() - 1 - x } else { x }].code() << (10 - T::BITS)
    }

    /// Where the row first reaches a quarter of the level just inside. That is at the same place on
    /// the edge for a dark picture as for a bright one.
    pub(crate) fn edge<T: Sample>(self, row: &[T]) -> Option<Estimate> {
        let (scale, summed) = (self.scale, self.scale as i32 + 1);
        let samples: [i32; SPAN + SOFTEST] =
            from_fn(|x| self.level(row, (self.foot + x).saturating_sub(OUTSIDE)) - self.black);
        let mut smooth = [0; SPAN];
        for tap in 0..=scale {
            smooth.iter_mut().zip(&samples[tap..]).for_each(|(sum, sample)| *sum += sample);
        }
        let inside = |x: usize, steps: usize| smooth[x + steps * scale];
        let balance = |x: usize| 8 * smooth[x] - inside(x, 1) - inside(x, 2);

        let least = summed * (16 + 3 * self.noise);
        let lit = (2..OUTSIDE + INSIDE)
            .find(|&x| smooth[x] > least && 7 * smooth[x] > inside(x, 1).max(inside(x, 2)))?;
        let at = match balance(lit) > 0 {
            true => (lit.saturating_sub(2 * scale).max(1)..lit).rfind(|&x| balance(x) <= 0)?,
            false => (lit..lit + scale).find(|&x| balance(x + 1) > 0)?,
        };
        let inward = (self.foot + at) as i32 * PIXEL + crossing(from_fn(|x| balance(at + x - 1)));

        // Detail next to the edge passes for displacement.
        let levels: [i32; 4] = from_fn(|step| inside(at + 1, step + 1));
        let change = |step: usize| (levels[step + 1] - levels[step]).abs();
        let detail = 3 * (change(0) + 2 * change(1) + change(2)) / 20;
        let doubt = detail + summed * (3 + 2 * scale as i32 * self.noise);
        let error = doubt * PIXEL / levels[0].min(levels[1]).max(1);
        let value = if self.is_right { -inward } else { inward };
        (error < PIXEL * 2)
            .then_some(Estimate { value, variance: square(error) + square(PIXEL / 50) })
    }
}

/// Where a cubic through four values, with the ringing of a sinc, rises past 0 between the middle two.
fn crossing([before, low, high, after]: [i32; 4]) -> i32 {
    let (curve_low, curve_high) = (before - 2 * low + high, low - 2 * high + after);
    let is_below = |at: i32| {
        let curve = (2 * PIXEL - at) * curve_low + (PIXEL + at) * curve_high;
        let sag = (i64::from(at * (PIXEL - at)) * i64::from(curve)) >> 22;
        i64::from(low * PIXEL + (high - low) * at) <= sag
    };
    (2..10).rev().fold(0, |at, bit| at + (i32::from(is_below(at + (1 << bit))) << bit)) + 2
}
