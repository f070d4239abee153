//! The pictures of a video in order, each with the neighbours that show the same scene.

use std::collections::VecDeque;
use std::sync::Arc;

use mc_denoise::Around;
use motion_search::Neighbour;

use super::passes::{Kept, Passes, Pictures};
use super::reducer::Reducer;
use super::tally::Tally;
use crate::stages::history::{self, History, LOOKAHEAD};
use crate::stages::lazy::Lazy;
use crate::{FieldOrder, Format, Frame, Outbox, Plan, Result, Step};

/// The pictures on each side that a pass can read.
const REACH: usize = 2;
/// The frames on each side that can affect a picture after both passes, if pictures are frames.
pub(in crate::stages) const WINDOW: usize = 2 * REACH + history::WINDOW;

/// A field or a progressive frame, ready for the second pass.
pub(in crate::stages) struct Shot {
    pub(in crate::stages) passes: Passes,
    /// The input frame that holds it.
    pub(in crate::stages) frame: Frame,
    pub(in crate::stages) pictures: Pictures,
}

/// Takes each shot in turn, and gives frames.
pub(in crate::stages) trait Maker:
    FnMut(Shot, &mut Outbox) + Send + 'static
{
}

impl<F: FnMut(Shot, &mut Outbox) + Send + 'static> Maker for F {}

/// The step that takes a video as far as its shots.
pub(in crate::stages) struct Reel<M> {
    stage: &'static str,
    passes: Passes,
    order: Option<FieldOrder>,
    /// It also finds the cuts between progressive frames, which it takes as pairs of fields.
    history: History,
    /// The first field that has not been loaded.
    next: u64,
    loaded: Row,
    improved: Row,
    tally: Option<Tally>,
    maker: M,
}

impl<M: Maker> Reel<M> {
    /// Adds a reel to `plan`, whose `maker` gives frames of the format `output`.
    pub(in crate::stages) fn add(
        plan: &mut Plan<'_>,
        reducer: Option<Reducer>,
        output: Format,
        maker: M,
    ) -> Result<()> {
        let (order, input, backend) = (plan.field_order()?, plan.format(), plan.backend());
        let reel = Self {
            stage: plan.stage(),
            passes: Passes::new(backend.into(), input, reducer)?,
            order,
            history: History::new(order.unwrap_or(FieldOrder::TopFirst), backend, input),
            next: 0,
            // Only the reducer's first pass reads beyond the next picture.
            loaded: Row::new(if reducer.is_some() { REACH } else { 1 }),
            improved: Row::new(REACH),
            tally: reducer.filter(|it| it.is_measured()).map(|_| Tally::default()),
            maker,
        };
        plan.step(output, reel);
        Ok(())
    }

    fn advance(&mut self, is_end: bool, out: &mut Outbox) {
        let passes = self.passes;
        while self.next + if is_end { 0 } else { LOOKAHEAD } < self.history.fields() {
            let frame = self.history.held(self.next);
            let picture = if self.order.is_some() {
                let (draft, parity) =
                    (self.history.deinterlace(self.next), self.history.parity(self.next));
                Lazy::new(move || passes.load(&draft()?, Some(parity)))
            } else {
                let frame = frame.clone();
                Lazy::new(move || passes.load(&frame, None))
            };
            self.loaded.slots.push_back(Slot {
                picture,
                frame,
                is_cut: self.history.is_cut(self.next),
            });
            self.next += if self.order.is_some() { 1 } else { 2 };
        }
        self.history.forget_before(self.next);
        while let Some((slot, pictures)) = self.loaded.take(is_end) {
            let picture = Lazy::new(move || passes.first(&pictures));
            self.improved.slots.push_back(Slot { picture, ..slot });
        }
        while let Some((Slot { picture, frame, .. }, pictures)) = self.improved.take(is_end) {
            if let Some(tally) = self.tally.as_mut().filter(|_| out.is_wanted()) {
                tally.add(picture);
            }
            (self.maker)(Shot { passes, frame, pictures }, out);
        }
    }
}

impl<M: Maker> Step for Reel<M> {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        self.history.push(frame)?;
        self.advance(false, out);
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        self.advance(true, out);
        let unit = if self.order.is_some() { "field" } else { "frame" };
        if let Some(summary) = self.tally.take().map_or(Ok(None), |tally| tally.summary(unit))? {
            out.notice(format!("{}: {summary}", self.stage));
        }
        Ok(())
    }
}

#[derive(Clone)]
struct Slot {
    picture: Arc<Lazy<Kept>>,
    frame: Frame,
    /// Whether a new scene starts with it.
    is_cut: bool,
}

/// Pictures that wait for their neighbours.
struct Row {
    slots: VecDeque<Slot>,
    /// The index of the next to be taken.
    next: usize,
    reach: usize,
}

impl Row {
    const fn new(reach: usize) -> Self {
        Self { slots: VecDeque::new(), next: 0, reach }
    }

    fn take(&mut self, is_end: bool) -> Option<(Slot, Pictures)> {
        self.slots.get(self.next + if is_end { 0 } else { self.reach })?;
        let own = self.slots[self.next].clone();
        let neighbours = Neighbour::ALL.map(|neighbour| {
            let index = self.next.checked_add_signed(neighbour.offset())?;
            let (slot, earlier, later) =
                (self.slots.get(index)?, index.min(self.next), index.max(self.next));
            let is_cut = self.slots.range(earlier + 1..=later).any(|it| it.is_cut);
            (later - earlier <= self.reach && !is_cut).then(|| slot.picture.clone())
        });
        if self.next < self.reach {
            self.next += 1;
        } else {
            self.slots.pop_front();
        }
        let pictures = Around { own: own.picture.clone(), neighbours };
        Some((own, pictures))
    }
}
