//! What the pictures say of the field order.
//!
//! Of two frames in a row, the late field of the first and the early field of the second are one
//! field apart, and the other two are three apart. In progressive video both pairs are equally far
//! apart, and the fields of one frame are much closer than either.

use featurebox_io::{FieldOrder, Frame, Scan};

use crate::cadence::{CODE, Gauge, Sketch};
use crate::{Backend, Result, teeth};

/// A frame whose fields are closer than any other pair, by this share of the motion, is whole.
const WHOLE: f64 = 0.3;
/// One order must be better than the other by this share of the motion, and by more in a small picture.
const CLEAR: f64 = 0.1;
/// Votes for one order that settle it, unless the other has many too.
const CONVINCING: u64 = 12;
/// An order needs this many times the votes of the other.
const MAJORITY: u64 = 4;
/// In a lone frame, fields that differ by this much in cells above each other are combed there.
const TOOTH: i32 = 6 * CODE as i32;
/// A lone frame is combed if one cell in this many is.
const COMBED_SHARE: usize = 100;

/// A vote from each frame that differs from the one before.
pub(crate) struct Census {
    backend: Backend,
    last: Option<(Frame, [Sketch; 2])>,
    frames: u64,
    /// Frames that move, whatever their vote.
    moving: u64,
    whole: u64,
    /// Frames that favour an order, but lack the combing that it would give.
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
        let before = self.last.replace((frame.clone(), sketches));
        let (Some((last, [top, bottom])), Some((_, [next_top, next_bottom]))) =
            (&before, &self.last)
        else {
            return Ok(());
        };
        let gauge = Gauge::new(self.backend, top, next_top);
        let motion = (gauge.between(top, next_top)? + gauge.between(bottom, next_bottom)?) / 2.0;
        if motion < 2.0 * gauge.doubtful() {
            return Ok(());
        }
        let within = (gauge.between(top, bottom)? + gauge.between(next_top, next_bottom)?) / 2.0;
        let if_top_first = gauge.between(bottom, next_top)?;
        let if_bottom_first = gauge.between(top, next_bottom)?;
        let clear = (CLEAR + 1.0 / (top.cells.len() as f64).sqrt()) * motion;
        self.moving += 1;
        if if_top_first.min(if_bottom_first) - within > WHOLE * motion {
            self.whole += 1;
        } else if if_top_first + clear < if_bottom_first {
            self.vote(FieldOrder::TopFirst, last, frame);
        } else if if_bottom_first + clear < if_top_first {
            self.vote(FieldOrder::BottomFirst, last, frame);
        }
        Ok(())
    }

    fn vote(&mut self, order: FieldOrder, last: &Frame, next: &Frame) {
        // Once the video is known to be interlaced, the sketches are enough.
        let is_combed = self.is_convinced() || teeth::fit(order, last, next);
        match order {
            _ if !is_combed => self.uncombed += 1,
            FieldOrder::TopFirst => self.top_first += 1,
            FieldOrder::BottomFirst => self.bottom_first += 1,
        }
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
        // In 3:2 film three frames in five vote, and one edit between two fields is not enough.
        let is_common =
            3 * votes >= self.moving && votes >= (self.frames.saturating_sub(1)).clamp(1, 2);
        if (is_common || votes >= CONVINCING) && votes >= (MAJORITY * against).max(self.uncombed) {
            Scan::Interlaced(order)
        } else if self.whole > self.moving / 2 && self.whole > MAJORITY * votes && self.whole > 1 {
            Scan::Progressive
        } else {
            Scan::Unknown
        }
    }

    /// Whether the last frame looks combed in itself. Fine stripes would too, so this is only for a
    /// video that has no other frame.
    pub(crate) fn is_combed(&self) -> bool {
        let Some((_, [top, bottom])) = &self.last else { return false };
        let gap = |at: usize| i32::from(top.cells[at]) - i32::from(bottom.cells[at]);
        let is_tooth = |&at: &usize| {
            let gaps = [gap(at), gap(at + top.width), gap(at + 2 * top.width)];
            gaps.iter().all(|&gap| gap > TOOTH) || gaps.iter().all(|&gap| gap < -TOOTH)
        };
        let teeth = (0..top.cells.len().saturating_sub(2 * top.width)).filter(is_tooth).count();
        teeth * COMBED_SHARE > top.cells.len()
    }
}
