//! Combing at full resolution.
//!
//! Sharp edges that move slowly up or down can mislead the sketches, since the two parities sample
//! them differently. Whether a weave has teeth where the picture changes does not depend on that.

use bytemuck::Pod;
use featurebox_core::Parity;
use featurebox_simd::dispatch;

use crate::Backend;
use crate::with_sample;
use crate::{FieldOrder, Frame, Plane};

/// A frame's own fields are a field apart if they comb by this share of another such pair.
const LIKE_NEAR: f64 = 0.7;
/// They cannot comb by much more than fields that are three apart.
const LIKE_FAR: f64 = 1.1;
/// A fine grating that drifts can mislead the sketches, but it combs the far pair like the near one.
const LEAST_FAR: f64 = 1.02;
/// Noise and detail comb the near and the far pair alike, and clean motion gives the far pair three
/// times the teeth. This many times leaves no doubt,
const PLAIN_FAR: f64 = 2.5;
/// if the difference is spread over this many rows. A level edge that moves by two rows a frame,
/// as in a wipe, puts it all in two.
const PLAIN_ROWS: f64 = 5.0;
/// One weave is plainly the right one if the other has this many times its teeth,
const PLAIN: f64 = 4.0;
/// and they make up this share of the motion.
const MANY: f64 = 0.2;
/// About this many rows are looked at in a large picture.
const ROWS: usize = 200;

/// If two frames in a row are combed as they would be if interlaced in `order`, how well noise or
/// fine detail would explain that too, from 0 to 1.
pub(crate) fn doubt(
    backend: Backend,
    order: FieldOrder,
    last: &Frame,
    next: &Frame,
) -> Option<f64> {
    let weaves = with_sample!(last.format(), T => {
        dispatch!(backend, _simd => Weaves::of::<T>(last.plane(0), next.plane(0)))
    });
    let Weaves { own, across: [later_top, later_bottom], squares } = weaves;
    let (near, far) = match order {
        FieldOrder::TopFirst => (later_top, later_bottom),
        FieldOrder::BottomFirst => (later_bottom, later_top),
    };
    let is_telling = (far - near).powi(2) > PLAIN_ROWS * squares;
    let doubt = if is_telling { (PLAIN_FAR - far / near) / (PLAIN_FAR - 1.0) } else { 1.0 };
    let fits = own > LIKE_NEAR * near && own < LIKE_FAR * far && far > LEAST_FAR * near;
    fits.then_some(doubt.clamp(0.0, 1.0))
}

/// How the field of `parity` in the middle frame leans, from -1 for the other field of the first
/// frame to 1 for that of the last, if only one of the two weaves with it cleanly.
pub(crate) fn plain_lean(parity: Parity, frames: [&Frame; 3]) -> Option<f64> {
    let ([before, after], motion) = with_sample!(frames[1].format(), T => {
        either_side::<T>(parity, frames.map(|frame| frame.plane(0)))
    });
    let (clean, combed) =
        if before.teeth < after.teeth { (before, after) } else { (after, before) };
    let is_plain = combed.teeth > (PLAIN * clean.teeth).max(MANY * motion);
    (is_plain && !clean.is_doubled())
        .then(|| (before.teeth - after.teeth) / (before.teeth + after.teeth))
}

/// Sums over the rows that a neighbouring field would put between a field's own.
#[derive(Clone, Copy)]
struct Between {
    teeth: f64,
    from_above: f64,
    from_below: f64,
}

impl Between {
    /// Whether they only repeat the field's rows, as when a picture scrolls by a row. That has no
    /// teeth either.
    fn is_doubled(self) -> bool {
        self.from_above.max(self.from_below) > PLAIN * self.from_above.min(self.from_below)
    }
}

/// A field woven with the one before and with the one after, and how much those two differ.
fn either_side<T: Pod + Into<u16>>(
    parity: Parity,
    [before, own, after]: [Plane<'_, T>; 3],
) -> ([Between; 2], f64) {
    let mut motion = 0.0;
    let sides = [(before, after), (after, before)].map(|(side, other)| {
        let mut totals = [0.0; 4];
        for y in inner_rows(own.height()).filter(|y| y % 2 != parity.first_row()) {
            let mut sums = [0; 4];
            let rows = columns([own.row(y - 1), side.row(y), own.row(y + 1)]);
            for ([above, middle, below], &other) in rows.zip(other.row(y)) {
                let change = middle.abs_diff(other.into());
                sums[0] += u32::from(tooth(above, middle, below).min(change));
                sums[1] += u32::from(middle.abs_diff(above).min(change));
                sums[2] += u32::from(middle.abs_diff(below).min(change));
                sums[3] += u32::from(change);
            }
            totals.iter_mut().zip(sums).for_each(|(total, sum)| *total += f64::from(sum));
        }
        let [teeth, from_above, from_below, change] = totals;
        motion = change;
        Between { teeth, from_above, from_below }
    });
    (sides, motion)
}

fn columns<T: Copy + Into<u16>>([a, b, c]: [&[T]; 3]) -> impl Iterator<Item = [u16; 3]> {
    a.iter().zip(b).zip(c).map(|((&a, &b), &c)| [a.into(), b.into(), c.into()])
}

/// Some rows that have two neighbours. The step is odd, so as to meet both parities.
fn inner_rows(height: usize) -> impl Iterator<Item = usize> {
    (1..height.saturating_sub(1)).step_by((height / ROWS) | 1)
}

/// How far a sample lies outside those above and below it.
fn tooth(above: u16, middle: u16, below: u16) -> u16 {
    middle.abs_diff(middle.min(above.max(below)).max(above.min(below)))
}

/// The sum of the teeth in each way to weave the fields of two frames.
#[derive(Default)]
struct Weaves {
    /// The mean of the two frames as they are.
    own: f64,
    /// With the top field from the later frame, and with the bottom field from it.
    across: [f64; 2],
    /// The sum over the rows of the squared difference between those two.
    squares: f64,
}

impl Weaves {
    #[inline(always)]
    fn of<T: Pod + Into<u16>>(last: Plane<'_, T>, next: Plane<'_, T>) -> Self {
        let mut weaves = Self::default();
        for y in inner_rows(last.height()) {
            let rows = [y - 1, y, y + 1];
            let [own_last, own_next, later_middle, later_outer] =
                row_teeth(rows.map(|y| last.row(y)), rows.map(|y| next.row(y))).map(f64::from);
            weaves.own += (own_last + own_next) / 2.0;
            weaves.across[y % 2] += later_middle;
            weaves.across[1 - y % 2] += later_outer;
            weaves.squares += (later_middle - later_outer).powi(2);
        }
        weaves
    }
}

/// The teeth of the middle row, none counted as longer than the picture changes there.
/// The sums are for each frame, then with the middle row and with the outer rows from `next`.
#[inline(always)]
fn row_teeth<T: Copy + Into<u16>>(last: [&[T]; 3], next: [&[T]; 3]) -> [u32; 4] {
    let mut sums = [0; 4];
    for (last, next) in columns(last).zip(columns(next)) {
        let moved = |row: usize| last[row].abs_diff(next[row]);
        let change = moved(0).max(moved(1)).max(moved(2));
        let weave = |outer: [u16; 3], inner: [u16; 3]| {
            u32::from(tooth(outer[0], inner[1], outer[2]).min(change))
        };
        sums[0] += weave(last, last);
        sums[1] += weave(next, next);
        sums[2] += weave(last, next);
        sums[3] += weave(next, last);
    }
    sums
}
