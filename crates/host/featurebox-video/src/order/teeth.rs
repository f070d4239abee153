//! Combing at full resolution.
//!
//! Sharp edges that move up or down a progressive picture can favour one order in the sketches.
//! Only in interlaced video are the frames themselves as combed as a weave across two of them.

use bytemuck::Pod;
use featurebox_io::{FieldOrder, Frame, Plane};

use crate::stage::with_sample;

/// A frame's own fields are a field apart if they comb by this share of another such pair.
const LIKE_NEAR: f64 = 0.7;
/// They cannot comb by much more than fields that are three apart.
const LIKE_FAR: f64 = 1.1;
/// About this many rows are looked at in a large picture.
const ROWS: usize = 200;

/// Whether two frames in a row are combed as they would be if interlaced in `order`.
pub(super) fn fit(order: FieldOrder, last: &Frame, next: &Frame) -> bool {
    let Weaves { own, across: [later_top, later_bottom] } =
        with_sample!(last.format(), T => Weaves::of::<T>(last.plane(0), next.plane(0)));
    let (near, far) = match order {
        FieldOrder::TopFirst => (later_top, later_bottom),
        FieldOrder::BottomFirst => (later_bottom, later_top),
    };
    own > LIKE_NEAR * near && own < LIKE_FAR * far
}

/// The sum of the teeth in each way to weave the fields of two frames.
#[derive(Default)]
struct Weaves {
    /// The mean of the two frames as they are.
    own: f64,
    /// With the top field from the later frame, and with the bottom field from it.
    across: [f64; 2],
}

impl Weaves {
    fn of<T: Pod + Into<u16>>(last: Plane<'_, T>, next: Plane<'_, T>) -> Self {
        let mut weaves = Self::default();
        // An odd step meets both parities.
        let step = (last.height() / ROWS) | 1;
        for y in (1..last.height().saturating_sub(1)).step_by(step) {
            let rows = [y - 1, y, y + 1];
            let [own_last, own_next, later_middle, later_outer] =
                row_teeth(rows.map(|y| last.row(y)), rows.map(|y| next.row(y))).map(f64::from);
            weaves.own += (own_last + own_next) / 2.0;
            weaves.across[y % 2] += later_middle;
            weaves.across[1 - y % 2] += later_outer;
        }
        weaves
    }
}

/// How far the middle row lies outside its neighbours, but no further than the picture changes.
/// The sums are for each frame, then with the middle row and with the outer rows from `next`.
fn row_teeth<T: Copy + Into<u16>>(last: [&[T]; 3], next: [&[T]; 3]) -> [u32; 4] {
    fn columns<T: Copy + Into<u16>>([a, b, c]: [&[T]; 3]) -> impl Iterator<Item = [u16; 3]> {
        a.iter().zip(b).zip(c).map(|((&a, &b), &c)| [a.into(), b.into(), c.into()])
    }
    let mut sums = [0; 4];
    for (last, next) in columns(last).zip(columns(next)) {
        let moved = |row: usize| last[row].abs_diff(next[row]);
        let change = moved(0).max(moved(1)).max(moved(2));
        let tooth = |[above, _, below]: [u16; 3], [_, middle, _]: [u16; 3]| {
            u32::from(
                middle.abs_diff(middle.min(above.max(below)).max(above.min(below))).min(change),
            )
        };
        sums[0] += tooth(last, last);
        sums[1] += tooth(next, next);
        sums[2] += tooth(last, next);
        sums[3] += tooth(next, last);
    }
    sums
}
