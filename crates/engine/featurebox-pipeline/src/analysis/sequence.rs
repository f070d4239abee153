//! Everything that follows the fields in time order, joined into pictures.

use std::collections::VecDeque;

use super::Result;
use super::cuts::SceneCuts;
use super::measured::FramePair;
use super::picture::{Cadence, Picture};
use super::repeats::{Decision, Pattern, Repeats};
use super::tracker::Tracker;
use crate::{Backend, FieldOrder, Ratio};

#[derive(Debug)]
pub(super) struct Sequence {
    tracker: Tracker,
    cuts: SceneCuts,
    /// The first frame's rate decides its pattern.
    repeats: Option<Repeats>,
    /// What it has decided of each frame from `first_frame` on.
    decisions: VecDeque<Decision>,
    first_frame: u64,
}

impl Sequence {
    pub(super) fn new(order: FieldOrder, backend: Backend) -> Self {
        let (tracker, cuts) = (Tracker::new(order), SceneCuts::new(order, backend));
        Self { tracker, cuts, repeats: None, decisions: VecDeque::new(), first_frame: 0 }
    }

    /// Takes a frame at `rate`, as the later of `pair` unless it is the first.
    pub(super) fn push(
        &mut self,
        pair: Option<&FramePair<'_>>,
        rate: Ratio,
    ) -> Result<Vec<Picture>> {
        let pattern = Pattern::at(rate).unwrap_or(Pattern::THIRTY_HERTZ);
        let repeats = self.repeats.get_or_insert_with(|| Repeats::new(pattern, false));
        repeats.push(pair)?;
        self.decisions.extend(repeats.take_decided(false));
        if let Some(pair) = pair {
            self.tracker.push(pair)?;
            self.cuts.push(&pair.earlier.luma, &pair.later.luma)?;
        }
        let pictures = self.tracker.take_decided();
        Ok(self.completed(pictures))
    }

    /// The rest of the pictures of a video of `frames` frames.
    pub(super) fn finish(mut self, frames: u64) -> Vec<Picture> {
        self.decisions.extend(self.repeats.iter_mut().flat_map(|it| it.take_decided(true)));
        let pictures = self.tracker.finish(2 * frames);
        self.completed(pictures)
    }

    /// Adds the cuts and the repeats to pictures that the tracker has found.
    fn completed(&mut self, mut pictures: Vec<Picture>) -> Vec<Picture> {
        for picture in &mut pictures {
            if picture.fields == 3 {
                self.cuts.ignore_repeat(picture.start + 2);
            }
            while self.first_frame < picture.start / 2 && self.decisions.pop_front().is_some() {
                self.first_frame += 1;
            }
            let is_whole_frame = (picture.cadence, picture.phase) == (Cadence::TwoTwo, Some(0));
            if let Some(decision) = self.decisions.front().filter(|_| is_whole_frame) {
                picture.repeat_phase = decision.phase;
                picture.is_repeat =
                    if decision.phase.is_some() { decision.is_repeat } else { decision.is_exact };
            }
            picture.follows_cut = self.cuts.is_cut(picture.start);
            self.cuts.forget_before(picture.end());
        }
        pictures
    }
}
