//! A stretch of a capture, with each channel's edges at hand.

use crate::capture::Change;

/// Edges of a pair that are enough to judge it by.
pub(super) const ENOUGH: usize = 4000;

/// How much a pair of channels looks like a bus.
#[derive(Clone, Copy, Default)]
pub(in crate::bus) struct Evidence {
    /// Above 0, it has carried whole bytes. That can be chance.
    pub(in crate::bus) score: i64,
    /// Whether most of its traffic keeps the rules of the bus.
    pub(in crate::bus) is_clear: bool,
}

pub(in crate::bus) struct Edges<'a> {
    pub(super) changes: &'a [Change],
    /// For each channel, the changes in which it turns.
    pub(super) turns: Vec<Vec<u32>>,
}

impl<'a> Edges<'a> {
    pub(in crate::bus) fn new(changes: &'a [Change], channels: usize) -> Self {
        let turns_of = |channel| {
            let pairs = changes.windows(2).zip(1..);
            let turning =
                pairs.filter(|(pair, _)| pair[0].level(channel) != pair[1].level(channel));
            turning.map(|(_, index)| index).collect()
        };
        Self { changes, turns: (0..channels).map(turns_of).collect() }
    }

    /// Whether a channel does more than settle.
    pub(in crate::bus) fn is_active(&self, channel: usize) -> bool {
        self.turns[channel].len() > 1
    }

    pub(super) fn active_channels(&self) -> usize {
        (0..self.turns.len()).filter(|&it| self.is_active(it)).count()
    }

    /// Whether another channel leaves its rest for all the pulses of `clock`. A
    /// reset wire does the opposite: it is at rest during them.
    pub(in crate::bus) fn has_chip_select(&self, clock: usize, data: usize) -> bool {
        /// Unlike a field pulse, a chip select frames no more than so many bits,
        const FEW_BITS: usize = 24;
        /// or else waits no longer than so many clock periods for them.
        const LONGEST_WAIT: u64 = 16;
        // The first edge may only take the clock to its rest.
        let pulses = &self.turns[clock][1..self.turns[clock].len().min(ENOUGH)];
        let time = |turn: u32| self.at(turn).time;
        let period = pulses.windows(3).map(|it| time(it[2]) - time(it[0])).min().unwrap_or(0);
        (0..self.turns.len()).filter(|&it| it != clock && it != data).any(|channel| {
            let (rest, turns) = (self.changes[0].level(channel), &self.turns[channel]);
            let starts_promptly = |&turn: &u32| {
                let next = pulses.get(pulses.partition_point(|&pulse| pulse < turn));
                next.is_none_or(|&pulse| (time(pulse) - time(turn)) / LONGEST_WAIT <= period)
            };
            turns.len().is_multiple_of(2)
                && pulses.iter().all(|&pulse| self.at(pulse).level(channel) != rest)
                && (turns.len() * FEW_BITS >= self.turns[clock].len()
                    || turns.iter().step_by(2).take(ENOUGH).all(starts_promptly))
        })
    }

    /// Whether two channels turn equally often, as one wire does on both sides of a buffer.
    pub(in crate::bus) fn are_alike(&self, one: usize, other: usize) -> bool {
        self.turns[one].len().abs_diff(self.turns[other].len()) <= 1
    }

    pub(super) fn at(&self, turn: u32) -> &Change {
        &self.changes[turn as usize]
    }

    /// The first `most` changes from `from` on in which one of `channels` turns, after the one before.
    pub(super) fn stretch(&self, channels: &[usize], from: u32, most: usize) -> Vec<Change> {
        let later = |&channel: &usize| {
            let turns = &self.turns[channel];
            turns[turns.partition_point(|&turn| turn < from)..].iter().take(most)
        };
        let mut turns: Vec<_> = channels.iter().flat_map(later).copied().collect();
        turns.sort();
        turns.dedup();
        [from - 1].into_iter().chain(turns).take(1 + most).map(|turn| *self.at(turn)).collect()
    }
}
