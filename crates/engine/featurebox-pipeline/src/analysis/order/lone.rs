//! Combing in a frame that has no other to be compared with.
//!
//! Combing is a long zigzag down the rows. Noise and fine detail zigzag down one field's rows as
//! often, and drawn scan lines always favour the same field.

use std::array::from_fn;

use bytemuck::Pod;
use featurebox_core::Parity;

use crate::with_sample;
use crate::{Frame, Plane};

/// The least width of a tooth.
const WIDTH: usize = 4;
/// The least height of a tooth, in 8-bit codes, and how many in a row make a zigzag.
const TOOTH: i32 = 4;
const TEETH: usize = 7;
/// One place in this many must zigzag.
const SHARE: usize = 200;
/// There must be this many times as many as within the fields,
const OVER_DETAIL: usize = 4;
/// and each field must be the brighter in one of this many.
const BALANCE: usize = 10;

pub(super) fn is_combed(frame: &Frame) -> bool {
    let format = frame.format();
    let tooth = TOOTH << format.depth.saturating_sub(8);
    with_sample!(format, T => has_combing::<T>(frame.plane(0), tooth))
}

fn has_combing<T: Pod + Into<u16>>(luma: Plane<'_, T>, tooth: i32) -> bool {
    let [one, other] = zigzags(luma, tooth);
    let within = [Parity::Top, Parity::Bottom].map(|parity| zigzags(luma.field(parity), tooth));
    let (all, within) = (one + other, within.as_flattened().iter().sum::<usize>());
    let places = luma.width() / WIDTH * luma.height();
    all > (places / SHARE).max(OVER_DETAIL * within) && BALANCE * one.min(other) > all
}

/// How many places end a zigzag whose even rows are the brighter, and one whose odd rows are.
fn zigzags<T: Pod + Into<u16>>(plane: Plane<'_, T>, tooth: i32) -> [usize; 2] {
    let groups = |y: usize| plane.row(y).as_chunks::<WIDTH>().0.iter();
    let (mut counts, mut runs) = ([0; 2], vec![[0; 2]; plane.width() / WIDTH]);
    for y in 1..plane.height() {
        let (even, odd) = if y % 2 == 0 { (y, y - 1) } else { (y - 1, y) };
        for (runs, (even, odd)) in runs.iter_mut().zip(groups(even).zip(groups(odd))) {
            let steps: [i32; WIDTH] =
                from_fn(|x| i32::from(even[x].into()) - i32::from(odd[x].into()));
            for (phase, sign) in [1, -1].into_iter().enumerate() {
                let is_tooth = steps.iter().all(|step| sign * step > tooth);
                runs[phase] = if is_tooth { runs[phase] + 1 } else { 0 };
                counts[phase] += usize::from(runs[phase] >= TEETH);
            }
        }
    }
    counts
}
