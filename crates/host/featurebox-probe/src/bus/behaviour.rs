//! What channels' edges say of their parts in a bus.

use bus_protocols::i2c::{Event, Lines, Monitor};

use super::options::Protocol;
use crate::capture::Change;

/// Edges of a pair that are enough to judge it by.
const EVIDENCE: usize = 4000;

/// A stretch of a capture, with each channel's edges at hand.
pub(super) struct Edges<'a> {
    changes: &'a [Change],
    /// For each channel, the changes in which it turns.
    turns: Vec<Vec<u32>>,
}

/// Rising edges of a clock that follow one another without a pause, by their changes.
struct Burst {
    first: u32,
    last: u32,
    bits: usize,
}

impl<'a> Edges<'a> {
    pub(super) fn new(changes: &'a [Change], channels: usize) -> Self {
        let turns_of = |channel| {
            let pairs = changes.windows(2).zip(1..);
            let turning =
                pairs.filter(|(pair, _)| pair[0].level(channel) != pair[1].level(channel));
            turning.map(|(_, index)| index).collect()
        };
        Self { changes, turns: (0..channels).map(turns_of).collect() }
    }

    /// Whether a channel does more than settle.
    pub(super) fn is_active(&self, channel: usize) -> bool {
        self.turns[channel].len() > 1
    }

    /// Whether two channels turn equally often, as one wire does on both sides of a buffer.
    pub(super) fn are_alike(&self, one: usize, other: usize) -> bool {
        self.turns[one].len().abs_diff(self.turns[other].len()) <= 1
    }

    /// How much the pair looks like `protocol`. Above 0, it has carried whole bytes.
    pub(super) fn score(&self, protocol: Protocol, clock: usize, data: usize) -> i64 {
        match protocol {
            _ if !self.is_active(clock) || !self.is_active(data) => 0,
            Protocol::I2c => self.i2c_score(clock, data),
            Protocol::Snert | Protocol::Uart0 => self.serial_score(protocol, clock, data),
        }
    }

    /// Bytes between a START and a STOP in their right places, less the conditions in wrong ones.
    fn i2c_score(&self, clock: usize, data: usize) -> i64 {
        /// A clock that never rests meets a condition in the right place one time in nine.
        const PENALTY: i64 = 2;
        let from = self.turns[data][0];
        let later = |channel: usize| {
            let turns = &self.turns[channel];
            turns[turns.partition_point(|&turn| turn < from)..].iter().take(EVIDENCE)
        };
        let mut turns: Vec<_> = later(clock).chain(later(data)).copied().collect();
        turns.sort();
        turns.truncate(EVIDENCE);
        let lines = |index: u32| {
            let change = &self.changes[index as usize];
            Lines { scl: change.level(clock), sda: change.level(data) }
        };
        let (mut monitor, mut bytes, mut score) = (Monitor::starting_at(lines(from - 1)), 0, 0);
        let mut framed = false;
        for &turn in &turns {
            let (was_busy, bits) = (monitor.is_busy(), monitor.bits());
            match monitor.step(lines(turn)) {
                Some(Event::Ack | Event::Nack) => bytes += 1,
                Some(Event::Stop | Event::RepeatedStart) if was_busy => {
                    // The clock rises once more before a condition.
                    score += if bits == 1 && bytes > 0 { bytes.min(8) } else { -PENALTY };
                    (bytes, framed) = (0, true);
                }
                _ => {}
            }
        }
        // A capture may end inside its only transfer, but then the clock rested before it.
        let rested = self.turns[clock][0] > from && self.turns[data].len() > 3;
        if !framed && rested { bytes.min(2) } else { score }
    }

    /// Bursts of whole bytes in which the data moves only while the clock is low, less the others.
    fn serial_score(&self, protocol: Protocol, clock: usize, data: usize) -> i64 {
        let (mut score, mut fitting) = (0, 0);
        for burst in self.bursts(clock) {
            let turns = self.turns_in(data, &burst);
            let steady = turns.iter().all(|&turn| !self.changes[turn as usize].level(clock));
            // The two look alike but for the pause between the bytes.
            fitting += i64::from((burst.bits == 8) == (protocol == Protocol::Uart0));
            score += match burst.bits % 8 {
                0 if steady && turns.len() < burst.bits => 2 * i64::from(!turns.is_empty()),
                _ => -1,
            };
        }
        if score > 0 { score + fitting } else { 0 }
    }

    /// The channel that pulses between the bursts of `clock`, and seldom inside a transfer.
    pub(super) fn reset(&self, clock: usize, data: usize) -> Option<usize> {
        let bursts = self.bursts(clock);
        let merit = |channel: usize| {
            let turns = &self.turns[channel];
            let (mut bits, mut merit, mut seen) = (0, 0, 0);
            for burst in &bursts {
                let before = turns.partition_point(|&turn| turn < burst.first);
                match before - std::mem::replace(&mut seen, before) {
                    _ if !self.turns_in(channel, burst).is_empty() => return 0,
                    0 => {}
                    1 if before > 1 => merit -= 1,
                    _ => merit += if std::mem::take(&mut bits) % 16 == 0 { 1 } else { -1 },
                }
                bits += burst.bits;
            }
            merit
        };
        let others = (0..self.turns.len()).rev().filter(|&it| it != clock && it != data);
        others.max_by_key(|&channel| merit(channel)).filter(|&channel| merit(channel) > 0)
    }

    fn turns_in(&self, channel: usize, burst: &Burst) -> &[u32] {
        let turns = &self.turns[channel];
        let place = |index| turns.partition_point(|&turn| turn <= index);
        &turns[place(burst.first)..place(burst.last)]
    }

    fn bursts(&self, clock: usize) -> Vec<Burst> {
        /// Periods that count as a pause: more than sampling at two a period makes of one.
        const PAUSE: f64 = 1.6;
        let at = |turn: u32| &self.changes[turn as usize];
        let rises = self.turns[clock].iter().copied().filter(|&turn| at(turn).level(clock));
        let rises: Vec<_> = rises.take(EVIDENCE).collect();
        let period = |from: u32, to: u32| at(to).time - at(from).time;
        let mut periods: Vec<_> = rises.windows(2).map(|pair| period(pair[0], pair[1])).collect();
        periods.sort_unstable();
        let pause = PAUSE * periods.get(periods.len() / 2).copied().unwrap_or(0) as f64;
        let runs = rises.chunk_by(|&from, &to| period(from, to) as f64 <= pause);
        // No transfer is this long: it is a clock that runs free.
        let runs = runs.filter(|run| run.len() < EVIDENCE / 2);
        runs.map(|run| Burst { first: run[0], last: run[run.len() - 1], bits: run.len() }).collect()
    }
}
