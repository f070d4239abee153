//! The last few fields of a video, with its scene cuts, and the frames that can be made of them.

use std::collections::VecDeque;

use bytemuck::Pod;
use featurebox_core::Parity;
use featurebox_simd::Sample;
use median_lfr::difference;

use crate::{Backend, FieldOrder, Format, Frame, Result, with_sample};

/// Fields on each side that the de-interlacer reads.
const REACH: u64 = 2;
/// Fields after its own that must be known to de-interlace one: a cut shows for two fields more.
pub(super) const LOOKAHEAD: u64 = REACH + 2;
/// Frames on each side that can affect a de-interlaced frame, counting those that show a cut.
pub(super) const WINDOW: usize = LOOKAHEAD.div_ceil(2) as usize;
/// About how many rows of a field are compared to find cuts.
const ROWS_COMPARED: usize = 32;
/// A cut changes the picture this many times as much as the busier scene does, and by this many
/// 8-bit codes more.
const CUT_OVER_BUSIER: (f64, f64) = (1.6, 2.0);
/// Or it stands out this much from the calmer scene alone, as where the other is very short.
const CUT_OVER_CALMER: (f64, f64) = (4.0, 12.0);

/// Fields are numbered from 0, in time order.
pub(super) struct History {
    order: FieldOrder,
    backend: Backend,
    output: Format,
    /// Frames, each with how much its fields differ from those of the frame before.
    frames: VecDeque<(Frame, Option<[f64; 2]>)>,
    /// The number of the first of them.
    first: u64,
}

impl History {
    /// `output` is the format of the frames to make, and has the planes of those that come in.
    pub(super) fn new(order: FieldOrder, backend: Backend, output: Format) -> Self {
        Self { order, backend, output, frames: VecDeque::new(), first: 0 }
    }

    pub(super) fn push(&mut self, frame: Frame) -> Result<()> {
        let mut changes = None;
        if let Some((last, _)) = self.frames.back() {
            let [early, late] = self.order.fields().map(|parity| {
                with_sample!(self.output, T => change::<T>(self.backend, last, &frame, parity))
            });
            changes = Some([early?, late?]);
        }
        self.frames.push_back((frame, changes));
        Ok(())
    }

    /// How many fields have come in.
    pub(super) fn fields(&self) -> u64 {
        2 * (self.first + self.frames.len() as u64)
    }

    /// Drops what no field from `field` on needs.
    pub(super) fn forget_before(&mut self, field: u64) {
        while self.first < field.saturating_sub(REACH) / 2 && self.frames.pop_front().is_some() {
            self.first += 1;
        }
    }

    /// The work of making a frame of one field, with no help from across a cut.
    pub(super) fn deinterlace(&self, field: u64) -> impl FnOnce() -> Result<Frame> + use<> {
        let neighbours = |distance: u64| {
            [field.checked_sub(distance), Some(field + distance)].map(|other| {
                let other = other?;
                let is_cut = (other.min(field) + 1..=other.max(field)).any(|it| self.is_cut(it));
                self.frame(other).filter(|_| !is_cut).cloned()
            })
        };
        let (own, adjacent, distant) = (self.held(field), neighbours(1), neighbours(2));
        let (parity, backend, output) = (self.parity(field), self.backend, self.output);
        move || {
            let scene = Scene { parity, own, adjacent, distant };
            with_sample!(output, T => scene.deinterlace::<T>(backend, output))
        }
    }

    /// The work of making a frame of `field` and the next, as they are.
    pub(super) fn weave(&self, field: u64) -> impl FnOnce() -> Result<Frame> + use<> {
        let (mut woven, next) = (self.held(field), self.held(field + 1));
        let (parity, output) = (self.parity(field + 1), self.output);
        move || {
            // An even field shares its frame with the next one already.
            let planes = if field.is_multiple_of(2) { 0..0 } else { 0..3 };
            with_sample!(output, T => for index in planes {
                let mut rows = woven.plane_mut::<T>(index).field(parity);
                let others = next.plane::<T>(index).field(parity).rows();
                rows.rows_mut().zip(others).for_each(|(row, other)| row.copy_from_slice(other));
            });
            woven.set_format(output);
            Ok(woven)
        }
    }

    /// Whether a new scene starts with `field`: it and the next are unlike the two before.
    fn is_cut(&self, field: u64) -> bool {
        let range = |fields: [u64; 2]| {
            let known = fields.into_iter().filter_map(|field| self.change(field));
            known.map(|it| (it, it)).reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)))
        };
        let (Some((across, _)), Some((calmer, busier))) =
            (range([field, field + 1]), range([field - 1, field + 2]))
        else {
            return false;
        };
        let exceeds = |usual: f64, (times, more): (f64, f64)| across > times * usual + more;
        exceeds(busier, CUT_OVER_BUSIER) || exceeds(calmer, CUT_OVER_CALMER)
    }

    fn parity(&self, field: u64) -> Parity {
        self.order.fields()[(field % 2) as usize]
    }

    fn entry(&self, field: u64) -> Option<&(Frame, Option<[f64; 2]>)> {
        self.frames.get((field / 2).checked_sub(self.first)? as usize)
    }

    fn frame(&self, field: u64) -> Option<&Frame> {
        self.entry(field).map(|(frame, _)| frame)
    }

    fn held(&self, field: u64) -> Frame {
        self.frame(field).expect("a stage asks only for fields that it has not let go").clone()
    }

    fn change(&self, field: u64) -> Option<f64> {
        self.entry(field)?.1.map(|changes| changes[(field % 2) as usize])
    }
}

/// The mean luma difference of one field between two frames, in 8-bit codes.
fn change<T: Sample + Pod>(backend: Backend, a: &Frame, b: &Frame, parity: Parity) -> Result<f64> {
    let (a, b) = (a.plane::<T>(0).field(parity), b.plane::<T>(0).field(parity));
    let (mut sum, mut count) = (0, 0);
    for y in (0..a.height()).step_by((a.height() / ROWS_COMPARED).max(1)) {
        sum += difference::line(backend, &Default::default(), a.row(y), b.row(y))?;
        count += a.width() << (T::BITS - 8);
    }
    Ok(sum as f64 / count.max(1) as f64)
}

/// The frames that hold a field and those of its neighbours that show the same scene.
struct Scene {
    parity: Parity,
    own: Frame,
    adjacent: [Option<Frame>; 2],
    distant: [Option<Frame>; 2],
}

impl Scene {
    fn deinterlace<T: Sample + Pod>(&self, backend: Backend, output: Format) -> Result<Frame> {
        let mut made = Frame::uncleared(output);
        for index in 0..3 {
            let own = self.own.plane::<T>(index);
            if own.height() < 2 {
                // One row has to serve both fields.
                made.share_plane(index, &self.own);
                continue;
            }
            let [adjacent, distant] =
                [(&self.adjacent, self.parity.other()), (&self.distant, self.parity)].map(
                    |(frames, parity)| {
                        frames.each_ref().map(|it| Some(it.as_ref()?.plane(index).field(parity)))
                    },
                );
            let (parity, own) = (self.parity, own.field(self.parity));
            let fields = vt_deinterlace::Fields { parity, own, adjacent, distant };
            let settings = vt_deinterlace::Settings::default().with_steering(index == 0);
            vt_deinterlace::field(backend, &settings, &fields, made.plane_mut(index))?;
        }
        Ok(made)
    }
}
