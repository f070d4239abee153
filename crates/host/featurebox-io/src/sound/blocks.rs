//! A track's blocks of samples, with a look at those to come.

use std::collections::VecDeque;

use crate::Result;
use crate::messages::report::Complaints;

/// Seconds that a time stamp may stray: more than containers round by, less than a field.
pub(super) const JITTER: f64 = 0.015;
/// Seconds of sound that are read ahead to see whether an offset lasts.
const LOOK_AHEAD: f64 = 10.0;
const MOST_BLOCKS: usize = 4096;
const MOST_BYTES: usize = 16 << 20;
/// Seconds by which stamps may wander. A larger offset counts unless it is over within this time.
const WANDER: f64 = 0.5;

#[derive(Debug, Default)]
pub(super) struct Block {
    pub(super) time: Option<f64>,
    /// None at all mean silence up to the time stamp.
    pub(super) samples: Vec<u8>,
    pub(super) complaints: Complaints,
    /// What to tell the user when the sound has got here.
    pub(super) notice: Option<String>,
}

/// Where a track's samples come from.
pub(super) trait Supply: Send + std::fmt::Debug {
    fn next(&mut self) -> Result<Option<Block>>;
}

#[derive(Debug)]
pub(super) struct Blocks {
    supply: Box<dyn Supply>,
    queue: VecDeque<Block>,
    bytes_per_second: f64,
    /// The largest offset that has come and gone.
    wandered: f64,
}

impl Blocks {
    pub(super) const fn new(supply: Box<dyn Supply>, bytes_per_second: f64) -> Self {
        Self { supply, queue: VecDeque::new(), bytes_per_second, wandered: 0.0 }
    }

    pub(super) fn peek(&mut self, index: usize) -> Result<Option<&Block>> {
        while self.queue.len() <= index
            && let Some(block) = self.supply.next()?
        {
            self.queue.push_back(block);
        }
        Ok(self.queue.get(index))
    }

    /// Takes the block that was seen first.
    pub(super) fn pop(&mut self) -> Block {
        self.queue.pop_front().unwrap_or_default()
    }

    /// Whether the next block's `offset` from unbroken sound, in seconds, is still there later.
    pub(super) fn is_lasting(&mut self, offset: f64) -> Result<bool> {
        let within = if offset.abs() > WANDER { WANDER } else { LOOK_AHEAD };
        // A small offset just before a join is not worth a correction of its own.
        let is_over = |elapsed: f64, change: f64| {
            (offset + change).abs() <= JITTER
                || offset.abs() < 0.1 && elapsed < 1.0 && change.abs() > WANDER
        };
        let is_lasting = match self.search(within, is_over)? {
            Search::Found(..) => false,
            Search::Absent => return Ok(true),
            Search::Ended => offset.abs() > self.wandered + JITTER,
        };
        if !is_lasting && offset.abs() <= WANDER {
            self.wandered = self.wandered.max(offset.abs());
        }
        Ok(is_lasting)
    }

    /// The first block ahead whose stamp `jumps` from unbroken sound, and that stamp.
    pub(super) fn next_jump(
        &mut self,
        jumps: impl Fn(f64) -> bool,
    ) -> Result<Option<(usize, f64)>> {
        let found = self.search(LOOK_AHEAD, |_, change| jumps(change))?;
        Ok(if let Search::Found(index, time) = found { Some((index, time)) } else { None })
    }

    /// Shows `test` how far ahead each block is, and by how much its stamp differs from that.
    fn search(&mut self, within: f64, test: impl Fn(f64, f64) -> bool) -> Result<Search> {
        let (first, mut bytes) = (self.queue.front().and_then(|block| block.time), 0);
        for index in 0..MOST_BLOCKS {
            let elapsed = bytes as f64 / self.bytes_per_second;
            if elapsed > within || bytes > MOST_BYTES {
                break;
            }
            let Some(block) = self.peek(index)? else { return Ok(Search::Ended) };
            if let Some((first, time)) = first.zip(block.time).filter(|_| !block.samples.is_empty())
                && test(elapsed, time - first - elapsed)
            {
                return Ok(Search::Found(index, time));
            }
            bytes += block.samples.len();
        }
        Ok(Search::Absent)
    }
}

enum Search {
    Found(usize, f64),
    Absent,
    Ended,
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Supply for std::vec::IntoIter<f64> {
        fn next(&mut self) -> Result<Option<Block>> {
            let block = |time| Block { time: Some(time), samples: vec![0; 10], ..Block::default() };
            Ok(Iterator::next(self).map(block))
        }
    }

    /// Blocks of a tenth of a second, in runs of so many with one offset.
    fn blocks(runs: &[(usize, f64)]) -> Blocks {
        let offsets = runs.iter().flat_map(|&(count, offset)| vec![offset; count]);
        let times: Vec<_> =
            offsets.zip(0..).map(|(offset, n)| offset + f64::from(n) / 10.0).collect();
        let mut blocks = Blocks::new(Box::new(times.into_iter()), 100.0);
        blocks.peek(0).unwrap();
        blocks
    }

    #[test]
    fn only_an_offset_that_stays_is_lasting() {
        let lasts = |runs: &[(usize, f64)]| blocks(runs).is_lasting(runs[0].1).unwrap();
        assert!(!lasts(&[(80, 0.026), (5, 0.0)]) && !lasts(&[(2, -900.0), (5, 0.0)]));
        assert!(lasts(&[(200, 0.026), (5, 0.0)]) && lasts(&[(20, 90.0), (5, 0.0)]));
        assert!(lasts(&[(5, 0.026)]));
    }

    #[test]
    fn stamps_that_have_wandered_may_end_astray() {
        let mut blocks = blocks(&[(2, 0.026), (2, 0.0), (2, 0.026)]);
        assert!(!blocks.is_lasting(0.026).unwrap());
        (0..4).for_each(|_| drop(blocks.pop()));
        assert!(!blocks.is_lasting(0.026).unwrap());
    }
}
