//! Scene cuts: where a field and the next both differ greatly from the two before.

use std::collections::VecDeque;

use bytemuck::Pod;
use featurebox_core::Parity;
use featurebox_simd::Sample;
use median_lfr::difference;

use super::Result;
use crate::{Backend, FieldOrder, Frame, with_sample};

/// About how many rows of a field are compared.
const ROWS_COMPARED: usize = 32;
/// A cut changes the picture this many times as much as the busier scene does, and by this many
/// 8-bit codes more.
const CUT_OVER_BUSIER: (f64, f64) = (1.6, 2.0);
/// Or it stands out this much from the calmer scene alone, as where the other is very short.
const CUT_OVER_CALMER: (f64, f64) = (4.0, 12.0);

/// Fields are numbered from 0, in time order.
#[derive(Debug)]
pub(crate) struct SceneCuts {
    order: FieldOrder,
    backend: Backend,
    /// How much each field differs from the same field of the frame before.
    changes: VecDeque<Option<f64>>,
    /// The number of the first of those fields.
    first: u64,
}

impl SceneCuts {
    pub(crate) fn new(order: FieldOrder, backend: Backend) -> Self {
        Self { order, backend, changes: [None; 2].into(), first: 0 }
    }

    /// Takes each frame but the first, with the frame before it. They have 8 or 10 bits.
    pub(crate) fn push(&mut self, earlier: &Frame, later: &Frame) -> Result<()> {
        for parity in self.order.fields() {
            let change = with_sample!(later.format(), T => {
                mean_difference::<T>(self.backend, [earlier, later], parity)?
            });
            self.changes.push_back(Some(change));
        }
        Ok(())
    }

    /// Whether a new scene starts with `field`. The two fields after it must have come in, or never will.
    pub(crate) fn is_cut(&self, field: u64) -> bool {
        let range = |fields: [u64; 2]| {
            let known = fields.into_iter().filter_map(|it| *self.changes.get(self.index(it)?)?);
            known.map(|it| (it, it)).reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)))
        };
        let (Some((across, _)), Some((calmer, busier))) =
            (range([field, field + 1]), range([field.saturating_sub(1), field + 2]))
        else {
            return false;
        };
        let exceeds = |usual: f64, (times, more): (f64, f64)| across > times * usual + more;
        exceeds(busier, CUT_OVER_BUSIER) || exceeds(calmer, CUT_OVER_CALMER)
    }

    /// Leaves out a field that 3:2 pull-down repeats, since it makes any scene look calm.
    pub(super) fn ignore_repeat(&mut self, field: u64) {
        if let Some(change) = self.index(field).and_then(|index| self.changes.get_mut(index)) {
            *change = None;
        }
    }

    /// Drops what is not needed to tell whether `field`, or a later one, follows a cut.
    pub(crate) fn forget_before(&mut self, field: u64) {
        while self.first + 1 < field && self.changes.pop_front().is_some() {
            self.first += 1;
        }
    }

    fn index(&self, field: u64) -> Option<usize> {
        field.checked_sub(self.first).map(|index| index as usize)
    }
}

/// The mean luma difference of one field between two frames, in 8-bit codes.
fn mean_difference<T: Sample + Pod>(
    backend: Backend,
    frames: [&Frame; 2],
    parity: Parity,
) -> Result<f64> {
    let [a, b] = frames.map(|frame| frame.plane::<T>(0).field(parity));
    let (mut sum, mut count) = (0, 0);
    for y in (0..a.height()).step_by((a.height() / ROWS_COMPARED).max(1)) {
        sum += difference::line(backend, &Default::default(), a.row(y), b.row(y))?;
        count += a.width() << (T::BITS - 8);
    }
    Ok(sum as f64 / count.max(1) as f64)
}
