//! Where each block of a track belongs, in samples from frame 0.
//!
//! Sound runs on unbroken unless its stamps show a lasting offset. At a join it takes the same
//! offset as the pictures, so errors cannot add up. What the pictures have found is used only from
//! where it applies, so the result does not depend on how far ahead they have been read.

use std::sync::Arc;

use super::Pcm;
use super::blocks::{Block, Blocks, JITTER, Supply};
use super::jumps::Jumps;
use crate::Result;
use crate::container::Container;
use crate::limits::GAP_SECONDS;
use crate::time::joins::{LEAP, Segment};
use crate::time::timeline::RESTART;

/// Seconds that a join of the pictures alone must last before the sound follows it.
const SETTLED: f64 = 0.5;

#[derive(Debug)]
pub(super) enum Step {
    /// A block, where it starts, and where unbroken sound would have gone on.
    Block {
        block: Block,
        at: i64,
        expected: Option<i64>,
    },
    /// So many samples are left out, since the next segment's sound has begun.
    Overhang(i64),
    /// Nothing comes before this sample.
    Silence(i64),
    End,
}

#[derive(Debug)]
pub(super) struct Placer {
    container: Arc<Container>,
    blocks: Blocks,
    jumps: Jumps,
    stride: usize,
    pub(super) per_frame: f64,
    per_second: f64,
    /// The segment that the sound is in, and the time stamp of frame 0 there.
    segment: u32,
    origin: f64,
    /// Whether `origin` is a guess, because the pictures have not reached the segment.
    is_guessed: bool,
    /// Whether the next block's stamp is known to be right.
    is_believed: bool,
    /// Where the last block ended.
    expected: Option<i64>,
}

impl Placer {
    pub(super) fn new(
        container: &Arc<Container>,
        supply: Box<dyn Supply>,
        jumps: Jumps,
        pcm: &Pcm,
    ) -> Self {
        let per_frame = f64::from(pcm.rate) / container.video.rate.snapped().to_f64();
        let per_second = per_frame * container.video.rate.to_f64();
        Self {
            container: container.clone(),
            blocks: Blocks::new(supply, per_second * pcm.stride() as f64),
            jumps,
            stride: pcm.stride(),
            per_frame,
            per_second,
            segment: 0,
            origin: container.zero,
            is_guessed: false,
            is_believed: false,
            expected: None,
        }
    }

    /// What comes at sample `position`. The pictures have been read as far as `until`.
    pub(super) fn next(&mut self, position: i64, until: i64) -> Result<Step> {
        let Some(block) = self.blocks.peek(0)? else { return Ok(Step::End) };
        let (time, length) = (block.time, (block.samples.len() / self.stride) as i64);
        let follows = self.expected.unwrap_or(0);
        let mut at = follows;
        if let Some(time) = time.filter(|_| length == 0) {
            let at = self.sample_at(time - JITTER).max(position);
            return Ok(Step::Block { block: self.blocks.pop(), at, expected: Some(at) });
        } else if let Some(time) = time {
            self.follow_jump(time)?;
            let frame = position as f64 / self.per_frame;
            let [begun, next] = self.container.segments.around(frame);
            if let Some(overhang) = self.follow_pictures(begun, position)? {
                return Ok(Step::Overhang(overhang));
            }
            let is_off = self.expected.is_none() || self.offset(time).abs() > JITTER;
            at = if self.is_believed && is_off { self.sample_at(time) } else { follows };
            if self.is_guessed && at > position {
                // The pictures may reach their join first, and then the guess is not needed.
                let join = next.map_or(i64::MAX, |it| (it.start * self.per_frame).ceil() as i64);
                return Ok(Step::Silence(at.min(until).min(join.max(position + 1))));
            }
        }
        self.is_believed = false;
        let expected = self.expected.replace(at + length);
        Ok(Step::Block { block: self.blocks.pop(), at, expected })
    }

    /// Decides what to make of the next block's stamp, if it does not follow on.
    fn follow_jump(&mut self, time: f64) -> Result<()> {
        let offset = self.offset(time);
        let is_first = self.expected.is_none();
        if self.is_believed
            || !is_first && (offset.abs() <= JITTER || !self.blocks.is_lasting(offset)?)
        {
            return Ok(());
        }
        self.is_believed = true;
        let jump = match is_first {
            true if self.container.may_leap() => self.jumps.find(None)?,
            false if could_be_join(&self.container, offset) => self.jumps.find(Some(time))?,
            _ => None,
        };
        jump.into_iter().for_each(|jump| self.jumps.pass(jump));
        if let Some(jump) = jump.filter(|jump| jump.segment > self.segment) {
            self.origin += self.jumps.finder.joins.leap(self.segment, jump.segment);
            (self.segment, self.is_guessed) = (jump.segment, true);
        } else if offset < -RESTART && !is_first
            || offset > LEAP && jump.is_some_and(|it| !it.is_beside_pictures)
        {
            self.origin += offset;
        }
        Ok(())
    }

    /// Takes the offset of the segment that the pictures have `begun` by sample `position`.
    /// Returns the samples that were left out to get there.
    fn follow_pictures(&mut self, begun: Option<Segment>, position: i64) -> Result<Option<i64>> {
        let Some(begun) = begun else { return Ok(None) };
        if self.is_guessed && begun.number >= self.segment {
            let own = self.container.segments.numbered(self.segment);
            (self.origin, self.is_guessed) = (own.map_or(self.origin, |own| own.origin), false);
            self.is_believed = true;
        }
        if begun.number <= self.segment {
            return Ok(None);
        }
        let container = &self.container;
        if let Some((index, time)) =
            self.blocks.next_jump(|offset| could_be_join(container, offset))?
        {
            let jump = self
                .jumps
                .find(Some(time))?
                .filter(|it| (self.segment + 1..=begun.number).contains(&it.segment));
            let segment = jump.and_then(|jump| self.container.segments.numbered(jump.segment));
            let is_due =
                segment.is_some_and(|it| (time - it.origin) * self.per_second <= position as f64);
            if is_due {
                let bytes: usize = (0..index).map(|_| self.blocks.pop().samples.len()).sum();
                return Ok(Some((bytes / self.stride) as i64));
            }
        } else if (position as f64 - begun.start * self.per_frame) / self.per_second > SETTLED
            && (-(GAP_SECONDS as f64)..=RESTART).contains(&(self.origin - begun.origin))
        {
            self.is_believed |= (self.origin - begun.origin).abs() > JITTER;
            (self.segment, self.origin) = (begun.number, begun.origin);
        }
        Ok(None)
    }

    /// Seconds from where the last block ended to the stamp `time`.
    fn offset(&self, time: f64) -> f64 {
        time - self.origin - self.expected.unwrap_or(0) as f64 / self.per_second
    }

    fn sample_at(&self, time: f64) -> i64 {
        ((time - self.origin) * self.per_second).round().clamp(-1e17, 1e17) as i64
    }
}

/// Whether an offset is worth a look through the file. Captures have many small ones, and no joins.
fn could_be_join(container: &Container, offset: f64) -> bool {
    match container.may_leap() {
        true => !(-0.1..=RESTART).contains(&offset),
        false => offset < -RESTART,
    }
}
