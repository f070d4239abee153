//! The last few fields of a video, with its scene cuts, and the frames that can be made of them.

use std::collections::VecDeque;

use bytemuck::Pod;
use featurebox_core::Parity;
use featurebox_simd::Sample;

use crate::analysis::SceneCuts;
use crate::{Backend, FieldOrder, Format, Frame, Result, with_sample};

/// Fields on each side that the de-interlacer reads.
const REACH: u64 = 2;
/// Fields after its own that must be known to de-interlace one: a cut shows for two fields more.
pub(super) const LOOKAHEAD: u64 = REACH + 2;
/// Frames on each side that can affect a de-interlaced frame, counting those that show a cut.
pub(super) const WINDOW: usize = LOOKAHEAD.div_ceil(2) as usize;

/// Fields are numbered from 0, in time order.
pub(super) struct History {
    order: FieldOrder,
    backend: Backend,
    output: Format,
    cuts: SceneCuts,
    frames: VecDeque<Frame>,
    /// The number of the first of them.
    first: u64,
}

impl History {
    /// `output` is the format of the frames to make, and has the planes of those that come in.
    pub(super) fn new(order: FieldOrder, backend: Backend, output: Format) -> Self {
        let cuts = SceneCuts::new(order, backend);
        Self { order, backend, output, cuts, frames: VecDeque::new(), first: 0 }
    }

    pub(super) fn push(&mut self, frame: Frame) -> Result<()> {
        if let Some(last) = self.frames.back() {
            self.cuts.push(last, &frame)?;
        }
        self.frames.push_back(frame);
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
        self.cuts.forget_before(field.saturating_sub(REACH));
    }

    /// The work of making a frame of one field, with no help from across a cut.
    pub(super) fn deinterlace(&self, field: u64) -> impl Fn() -> Result<Frame> + use<> {
        let neighbours = |distance: u64| {
            [field.checked_sub(distance), Some(field + distance)].map(|other| {
                let other = other?;
                let is_cut =
                    (other.min(field) + 1..=other.max(field)).any(|it| self.cuts.is_cut(it));
                self.frame(other).filter(|_| !is_cut).cloned()
            })
        };
        let (own, adjacent, distant) = (self.held(field), neighbours(1), neighbours(2));
        let (parity, backend, output) = (self.parity(field), self.backend, self.output);
        let scene = Scene { parity, own, adjacent, distant };
        move || with_sample!(output, T => scene.deinterlace::<T>(backend, output))
    }

    /// The work of making a frame of `field` and the next, as they are.
    pub(super) fn weave(&self, field: u64) -> impl FnOnce() -> Result<Frame> + use<> {
        let (mut woven, next) = (self.held(field), self.held(field + 1));
        let (parity, output) = (self.parity(field + 1), self.output);
        move || {
            // An even field shares its frame with the next one already.
            if !field.is_multiple_of(2) {
                woven.put_field(parity, &next);
            }
            woven.set_format(output);
            Ok(woven)
        }
    }

    /// Whether a new scene starts with `field`.
    pub(super) fn is_cut(&self, field: u64) -> bool {
        self.cuts.is_cut(field)
    }

    pub(super) fn parity(&self, field: u64) -> Parity {
        self.order.fields()[(field % 2) as usize]
    }

    fn frame(&self, field: u64) -> Option<&Frame> {
        self.frames.get((field / 2).checked_sub(self.first)? as usize)
    }

    /// The frame that holds `field`.
    pub(super) fn held(&self, field: u64) -> Frame {
        self.frame(field).expect("a stage asks only for fields that it has not let go").clone()
    }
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
