//! Runs of samples that lie outside the range of all their neighbours in space and time.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::frames::{TALLEST, around, field_rows};
use crate::{Form, Plane, Sample};

/// The shortest run that can be a dropout. A shorter one is taken for a spark.
pub(crate) const RUN: usize = 7;
pub(crate) const BRIGHT: i32 = 1;
const DARK: i32 = 2;
/// In 8-bit codes. A dropout drives the signal to one of these, so a milder level must stand out more.
const WHITE: i32 = 220;
const BLACK: i32 = 20;

/// A row, and those that it is compared with.
pub(crate) struct Column<X> {
    own: X,
    /// The nearest rows of its field, above and below. On each side one must be sound.
    sides: [[X; TALLEST]; 2],
    /// The rows of the other field beside it, and the same row a frame before and after.
    others: [X; 4],
}

impl<'a, T> Column<&'a [T]> {
    pub(crate) fn at(own: Plane<'a, T>, [before, after]: [Plane<'a, T>; 2], y: usize) -> Self {
        let [above, below] = around(own, y, 1);
        let others = [above, below, before.row(y), after.row(y)];
        Self { own: own.row(y), sides: field_rows(own, y), others }
    }
}

/// Marks each sample as [`BRIGHT`], dark or neither, and says whether [`RUN`] in a row are alike.
pub(crate) fn mark<T: Sample>(
    form: Form,
    rows: &Column<&[T]>,
    least: i32,
    marks: &mut [T],
) -> bool {
    if let Form::Simd(backend) = form {
        return dispatch!(backend, simd => kernel(simd, rows, least, marks));
    }
    let unit = 1 << (T::BITS - 8);
    for (x, mark) in marks.iter_mut().enumerate() {
        let (own, others) = (rows.own[x].code(), rows.others.map(|row| row[x].code()));
        let sides = rows.sides.map(|side| side.map(|row| row[x].code()));
        let darkest = sides.map(|side| side.into_iter().fold(i32::MAX, i32::min));
        let brightest = sides.map(|side| side.into_iter().fold(0, i32::max));
        let high = others.into_iter().chain(darkest).fold(0, i32::max);
        let low = others.into_iter().chain(brightest).fold(i32::MAX, i32::min);
        let is_bright = own - high > least + 2 * (WHITE * unit - own).max(0);
        let is_dark = low - own > least + 2 * (own - BLACK * unit).max(0);
        *mark = T::clipped(BRIGHT * i32::from(is_bright) + DARK * i32::from(is_dark));
    }
    marks.windows(RUN).any(|run| run.iter().fold(BRIGHT | DARK, |all, it| all & it.code()) != 0)
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(simd: S, rows: &Column<&[T]>, least: i32, marks: &mut [T]) -> bool {
    let (unit, step) = (1 << (T::BITS - 8), Samples::<S, T>::LEN);
    let (zero, one) = (Samples::<S, T>::splat(simd, 0), Samples::splat(simd, 1));
    let (white, black) = (Samples::splat(simd, WHITE * unit), Samples::splat(simd, BLACK * unit));
    let least = Samples::splat(simd, least);
    for at in starts(marks.len(), step) {
        let (own, mut high, mut low) = (read(simd, rows.own, at), zero, !zero);
        for side in &rows.sides {
            let (mut darkest, mut brightest) = (!zero, zero);
            for row in side {
                let other = read(simd, row, at);
                (darkest, brightest) = (darkest.min(other), brightest.max(other));
            }
            (high, low) = (high.max(darkest), low.min(brightest));
        }
        for row in rows.others {
            let other = read(simd, row, at);
            (high, low) = (high.max(other), low.min(other));
        }
        let grey = white.saturating_sub(own);
        let bright = own
            .saturating_sub(high)
            .saturating_sub(least.saturating_add(grey).saturating_add(grey))
            .min(one);
        let grey = own.saturating_sub(black);
        let dark = low
            .saturating_sub(own)
            .saturating_sub(least.saturating_add(grey).saturating_add(grey))
            .min(one);
        (bright | (dark + dark)).store(marks, at);
    }
    let mut found = zero;
    for at in starts(marks.len().saturating_sub(RUN - 1), step) {
        let mut all = !zero;
        for tap in 0..RUN {
            all = all & Samples::load(simd, marks, at + tap);
        }
        found = found | all;
    }
    found.partial_sums().reduce_sum() != 0
}

#[inline(always)]
fn read<S: Lanes, T: Sample>(simd: S, row: &[T], at: usize) -> Samples<S, T> {
    Samples::load(simd, row, at).clip()
}
