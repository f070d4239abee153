//! Combing at full resolution, summed over a frame.
//!
//! The two fields sample sharp edges and fine detail differently, which can mislead their
//! thumbnails. Whether two fields comb when they are woven together does not depend on that.

use std::array::from_fn;

use bytemuck::Pod;
use featurebox_core::Parity;
use field_metrics::{Sample, ZIGZAG_ROWS, neighbours, weaves, zigzag};

use super::Result;
use super::measured::FramePair;
use crate::{Backend, FieldOrder, Frame, Plane, with_sample};

/// At least this many rows of a large picture are measured. More would only cost time.
const ROWS_MEASURED: usize = 200;
/// One sum is clearly greater than another when it is this many times as large.
const CLEAR_RATIO: f64 = 4.0;
/// A wrong weave combs by at least this share of the motion. Less may be noise.
const LEAST_COMBING: f64 = 0.2;
/// A combed frame zigzags this many times as much as its fields do, whereas noise and fine detail
/// zigzag alike in both,
const ZIGZAG_OVER_FIELDS: f64 = 6.0;
/// and by this many 8-bit codes on average, so that a few samples cannot decide.
const LEAST_ZIGZAG: f64 = 0.02;

/// Evenly spaced rows that have two neighbours. The step is odd, so as to meet both fields.
fn inner_rows(frame: &Frame) -> impl Iterator<Item = usize> {
    let height = frame.format().height;
    (1..height.saturating_sub(1)).step_by((height / ROWS_MEASURED) | 1)
}

/// The combing of the four fields of two frames, woven in pairs, if they are in a given order.
#[derive(Default)]
pub(super) struct WeaveCombing {
    /// The mean of the two frames as they are.
    pub(super) within: f64,
    /// The two fields that the order puts next to each other in time.
    pub(super) near: f64,
    /// The other two, which it puts three fields apart.
    pub(super) far: f64,
    /// The far weave's excess over the near one, where the picture brightens and where it darkens.
    excess: [f64; 2],
    /// The sums of the squares of each row's part in `excess`.
    squares: [f64; 2],
}

impl WeaveCombing {
    pub(super) fn new(pair: &FramePair<'_>, order: FieldOrder) -> Result<Self> {
        let (frames, mut sums) = ([&pair.earlier.luma, &pair.later.luma], Self::default());
        for y in inner_rows(frames[0]) {
            let row = with_sample!(frames[0].format(), T => {
                let planes = frames.map(|frame| frame.plane::<T>(0));
                let [earlier, later] = planes.map(|it| [y - 1, y, y + 1].map(|y| it.row(y)));
                weaves(pair.backend, earlier, later)?
            });
            // In both weaves, `bright` now means that the later frame is the brighter.
            let (mut near, mut far) = (row.later_middle, row.earlier_middle.inverted());
            if Parity::of_row(y) != order.fields()[0] {
                (near, far) = (far, near);
            }
            sums.within += (row.within[0] + row.within[1]) as f64 / 2.0;
            sums.near += near.total() as f64;
            sums.far += far.total() as f64;
            for (sign, (far, near)) in [(0, (far.bright, near.bright)), (1, (far.dark, near.dark))]
            {
                let excess = far as f64 - near as f64;
                sums.excess[sign] += excess;
                sums.squares[sign] += excess * excess;
            }
        }
        Ok(sums)
    }

    /// By how many standard deviations the far weave combs more than the near one, if each row
    /// were to favour one of them at random: where the picture brightens, and where it darkens.
    pub(super) fn significance(&self) -> [f64; 2] {
        from_fn(|sign| self.excess[sign] / self.squares[sign].sqrt().max(1.0))
    }
}

/// Which of its two neighbours a field of `own` weaves with, if only one of them weaves cleanly:
/// from -1 for the field of the earlier frame to 1 for that of the later.
pub(super) fn clear_affinity(
    pair: &FramePair<'_>,
    own: &Frame,
    parity: Parity,
) -> Result<Option<f64>> {
    let (mut combing, mut distances, mut motion) = ([0.0; 2], [[0.0; 2]; 2], 0.0);
    for y in inner_rows(own).filter(|&y| Parity::of_row(y) != parity) {
        let row = with_sample!(own.format(), T => {
            let between = [pair.earlier, pair.later].map(|it| it.luma.plane::<T>(0).row(y));
            neighbours(pair.backend, [y - 1, y + 1].map(|y| own.plane(0).row(y)), between)?
        });
        motion += row.motion as f64;
        for (side, fit) in row.fits.into_iter().enumerate() {
            combing[side] += fit.combing as f64;
            distances[side][0] += fit.from_above as f64;
            distances[side][1] += fit.from_below as f64;
        }
    }
    let [before, after] = combing;
    let is_clear =
        before.max(after) > (CLEAR_RATIO * before.min(after)).max(LEAST_COMBING * motion);
    // A neighbour that only repeats the field's rows, as in a scroll by one row, has no combing either.
    let [above, below] = distances[usize::from(before >= after)];
    let is_line_doubled = above.max(below) > CLEAR_RATIO * above.min(below);
    Ok((is_clear && !is_line_doubled).then(|| (before - after) / (before + after)))
}

/// Whether a frame is combed, judged with no other frame.
///
/// Each field must be the brighter somewhere, since drawn scan lines always favour the same one.
pub(super) fn is_combed(backend: Backend, frame: &Frame) -> Result<bool> {
    with_sample!(frame.format(), T => {
        let plane = frame.plane::<T>(0);
        let [top, bottom] = mean_zigzag(backend, plane)?;
        let mut in_fields = 0.0;
        for parity in [Parity::Top, Parity::Bottom] {
            in_fields += mean_zigzag(backend, plane.field(parity))?.iter().sum::<f64>() / 4.0;
        }
        Ok(top.min(bottom) > (ZIGZAG_OVER_FIELDS * in_fields).max(LEAST_ZIGZAG))
    })
}

/// The mean zigzag in 8-bit codes, where the even rows are the brighter and where the odd rows are.
fn mean_zigzag<T: Sample + Pod>(backend: Backend, plane: Plane<'_, T>) -> Result<[f64; 2]> {
    let (rows, mut sums) = (plane.height().saturating_sub(ZIGZAG_ROWS - 1), [0; 2]);
    for y in 0..rows {
        let found = zigzag(backend, from_fn(|down| plane.row(y + down)))?;
        sums[y % 2] += found.bright;
        sums[1 - y % 2] += found.dark;
    }
    let scale = ((rows * plane.width()) << (T::BITS - 8)).max(1);
    Ok(sums.map(|sum| sum as f64 / scale as f64))
}
