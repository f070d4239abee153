//! What the pictures say of the field order.
//!
//! Of two frames in a row, the late field of the first and the early field of the second are one
//! field apart, and the other two are three apart. In progressive video both pairs are equally far
//! apart, and the fields of one frame are much closer than either.

use super::lead::Lead;
use super::lone;
use crate::Backend;
use crate::analysis::cadence::{Gauge, Sketch};
use crate::analysis::{Result, teeth};
use crate::{FieldOrder, Frame, Scan};

/// A frame whose fields are closer than any other pair, by this share of the motion, is whole.
const WHOLE: f64 = 0.3;
/// One order must be better than the other by this share of the motion, and by more in a small picture.
const CLEAR: f64 = 0.1;
/// Doubt for each share of a lead that has another cause, since that is never fitted exactly.
const DOUBT_IF_EXPLAINED: f64 = 2.0;
/// Votes for one order that settle it, unless the other has many too.
const CONVINCING: u64 = 12;
/// An order needs this many times the votes of the other.
const MAJORITY: u64 = 4;

/// A frame, with the sketches of its top and bottom fields.
type Sketched = (Frame, [Sketch; 2]);

enum Vote {
    Whole,
    Unsure,
    /// For an order, but without the combing that it would give.
    Uncombed,
    For(FieldOrder),
}

/// A vote from each frame that differs from the one before.
#[derive(Debug)]
pub(crate) struct Census {
    backend: Backend,
    last: Option<Sketched>,
    frames: u64,
    /// Frames that move, whatever their vote.
    moving: u64,
    whole: u64,
    uncombed: u64,
    top_first: u64,
    bottom_first: u64,
}

impl Census {
    pub(crate) fn new(backend: Backend) -> Self {
        Self {
            backend,
            last: None,
            frames: 0,
            moving: 0,
            whole: 0,
            uncombed: 0,
            top_first: 0,
            bottom_first: 0,
        }
    }

    /// Takes the next frame, with the sketches of its top and bottom fields.
    pub(crate) fn push(&mut self, frame: &Frame, sketches: [Sketch; 2]) -> Result<()> {
        self.frames += 1;
        let next = (frame.clone(), sketches);
        let vote = self.last.as_ref().map_or(Ok(None), |last| self.vote(last, &next))?;
        self.last = Some(next);
        self.moving += u64::from(vote.is_some());
        match vote {
            Some(Vote::Whole) => self.whole += 1,
            Some(Vote::Uncombed) => self.uncombed += 1,
            Some(Vote::For(FieldOrder::TopFirst)) => self.top_first += 1,
            Some(Vote::For(FieldOrder::BottomFirst)) => self.bottom_first += 1,
            Some(Vote::Unsure) | None => {}
        }
        Ok(())
    }

    /// What two frames in a row say, if they differ.
    fn vote(&self, last: &Sketched, next: &Sketched) -> Result<Option<Vote>> {
        let ([top, bottom], [next_top, next_bottom]) = (&last.1, &next.1);
        let gauge = Gauge::new(self.backend, top, next_top);
        let motion = (gauge.between(top, next_top)? + gauge.between(bottom, next_bottom)?) / 2.0;
        if motion < 2.0 * gauge.doubtful() {
            return Ok(None);
        }
        let within = (gauge.between(top, bottom)? + gauge.between(next_top, next_bottom)?) / 2.0;
        let if_top_first = gauge.between(bottom, next_top)?;
        let if_bottom_first = gauge.between(top, next_bottom)?;
        let (order, near, far) = match if_top_first < if_bottom_first {
            true => (FieldOrder::TopFirst, if_top_first, if_bottom_first),
            false => (FieldOrder::BottomFirst, if_bottom_first, if_top_first),
        };
        let clear = (CLEAR + 1.0 / (top.cells.len() as f64).sqrt()) * motion;
        Ok(Some(if near - within > WHOLE * motion {
            Vote::Whole
        } else if far - near <= clear {
            Vote::Unsure
        } else if self.is_convinced() {
            Vote::For(order)
        } else if (within - (near + far) / 2.0).abs() > far - near {
            // Interlace would put a frame's own fields somewhere from the near pair to the far one.
            Vote::Unsure
        } else if let Some(doubt) = teeth::doubt(self.backend, order, &last.0, &next.0) {
            let lead = Lead::new(order, &last.1, &next.1, gauge.floor());
            let explained = (1.0 - lead.total / (far - near)).max(0.0);
            let by_chance = (doubt + DOUBT_IF_EXPLAINED * explained) * lead.by_chance;
            if lead.total > clear.max(by_chance) { Vote::For(order) } else { Vote::Unsure }
        } else {
            Vote::Uncombed
        }))
    }

    pub(crate) const fn frames(&self) -> u64 {
        self.frames
    }

    pub(crate) const fn moving(&self) -> u64 {
        self.moving
    }

    /// Whether more frames are unlikely to change an interlaced verdict.
    pub(crate) fn is_convinced(&self) -> bool {
        self.top_first.max(self.bottom_first) >= CONVINCING && self.scan() != Scan::Unknown
    }

    /// What the votes so far show.
    pub(crate) fn scan(&self) -> Scan {
        let (order, votes, against) = if self.top_first > self.bottom_first {
            (FieldOrder::TopFirst, self.top_first, self.bottom_first)
        } else {
            (FieldOrder::BottomFirst, self.bottom_first, self.top_first)
        };
        // One vote may be an edit between two fields, or a pattern that has moved by a row.
        let is_repeated = votes > 1 || votes == 1 && self.frames == 2 && self.is_last_combed();
        // In 3:2 film three frames in five vote.
        let is_common = is_repeated && 3 * votes >= self.moving;
        if (is_common || votes >= CONVINCING) && votes >= (MAJORITY * against).max(self.uncombed) {
            Scan::Interlaced(order)
        } else if self.whole > self.moving / 2 && self.whole > MAJORITY * votes && self.whole > 1 {
            Scan::Progressive
        } else {
            Scan::Unknown
        }
    }

    /// Whether the video has one frame, which looks combed in itself.
    pub(crate) fn is_one_combed_frame(&self) -> bool {
        self.frames == 1 && self.is_last_combed()
    }

    fn is_last_combed(&self) -> bool {
        self.last.as_ref().is_some_and(|(frame, _)| lone::is_combed(frame))
    }
}
