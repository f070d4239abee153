//! The evidence for I2C: acknowledged bytes between a START and a STOP.

use bus_protocols::i2c::{Event, Lines, Monitor};

use super::edges::{ENOUGH, Edges, Evidence};
use crate::capture::Change;

/// A clock that never rests meets a condition in the right place one time in nine.
const MISPLACED_CONDITION: i64 = 2;
/// A clock that stays high for this many times as long as in its quickest pulse has stopped.
const STOPPED: u64 = 3;
/// The most pulses that one message counts for, so that a long one does not outweigh all the rest.
const HEAVIEST: u64 = 54;
/// So many messages with an answer are no accident, whatever their timing and whatever came before them.
const MANY: u64 = 6;
/// The pulses that fewer messages need for each busy channel.
const PULSES_A_CHANNEL: u64 = 3;

/// What has happened since the last START or STOP.
#[derive(Default)]
struct Message {
    pulses: u64,
    /// How often the data has changed.
    moves: u64,
    bytes: i64,
    acknowledged: i64,
    /// Whether a byte was acknowledged after one that was not.
    ignores_nack: bool,
    /// When the clock rose, if it is high for a data bit.
    rose: Option<u64>,
    /// The shortest and the longest time for which it was so.
    high: Option<(u64, u64)>,
}

impl Message {
    fn follow(&mut self, [last, now]: [Lines; 2], time: u64, event: Option<Event>) {
        let is_ninth = matches!(event, Some(Event::Ack | Event::Nack));
        if now.scl && !last.scl {
            (self.pulses, self.rose) = (self.pulses + 1, Some(time).filter(|_| !is_ninth));
        } else if let Some(rose) = self.rose.take_if(|_| !now.scl) {
            let (least, most) = self.high.unwrap_or((u64::MAX, 0));
            self.high = Some((least.min(time - rose), most.max(time - rose)));
        }
        self.moves += u64::from(now.sda != last.sda && !(now.scl && last.scl));
        self.ignores_nack |= event == Some(Event::Ack) && self.acknowledged < self.bytes;
        self.acknowledged += i64::from(event == Some(Event::Ack));
        self.bytes += i64::from(is_ninth);
    }

    /// Whether its bytes carry data, as those of a chip select or of a faster clock do not.
    fn is_plausible(&self) -> bool {
        self.bytes > 0 && !self.ignores_nack && (2..=2 * self.pulses).contains(&self.moves)
    }

    /// I2C waits with the clock low. SPI may wait with it high, and noise has no rhythm at all.
    fn is_regular(&self) -> bool {
        // Sampling can shorten a pulse by one tick.
        self.high.is_some_and(|(least, most)| most.saturating_sub(1) / STOPPED < least)
    }
}

/// The messages that have ended, and the clock pulses in and around them.
#[derive(Default)]
struct Tally {
    good: u64,
    /// Those of the good ones that are regular, and those that a device has answered.
    regular: u64,
    answered: u64,
    bad: u64,
    good_pulses: u64,
    stray_pulses: u64,
    /// The pulses before the first START, which may end a message that the capture began in.
    leading_pulses: u64,
}

impl Tally {
    fn count(&mut self, message: &Message, is_whole: bool) {
        let pulses = message.pulses.min(HEAVIEST);
        if is_whole && message.is_plausible() {
            (self.good, self.good_pulses) = (self.good + 1, self.good_pulses + pulses);
            self.regular += u64::from(message.is_regular());
            self.answered += u64::from(message.acknowledged > 0);
        } else {
            (self.bad, self.stray_pulses) = (self.bad + 1, self.stray_pulses + pulses);
        }
    }

    /// A few messages convince only if they are tidy and `is_unexplained` finds no other cause.
    fn is_clear(&self, is_unexplained: impl FnOnce(u64) -> bool) -> bool {
        let is_tidy = self.regular > 2 * self.bad
            && self.answered >= self.bad
            && self.leading_pulses.min(HEAVIEST) <= self.good_pulses;
        self.good > self.bad
            && self.good_pulses >= 2 * self.stray_pulses
            && (self.answered >= MANY || is_tidy && is_unexplained(self.good_pulses))
    }
}

pub(super) fn evidence(edges: &Edges<'_>, clock: usize, data: usize) -> Evidence {
    let from = edges.turns[data][0];
    let earlier_turns = edges.turns[clock].partition_point(|&turn| turn < from);
    let changes = edges.stretch(&[clock, data], from, ENOUGH);
    let lines = |change: &Change| Lines { scl: change.level(clock), sda: change.level(data) };
    let (mut monitor, mut message) = (Monitor::starting_at(lines(&changes[0])), Message::default());
    let (mut score, mut tally) = (0, Tally::default());
    for two in changes.windows(2) {
        let (was_busy, bits) = (monitor.is_busy(), monitor.bits());
        let event = monitor.step(lines(&two[1]));
        message.follow([&two[0], &two[1]].map(lines), two[1].time, event);
        match event {
            Some(Event::Stop | Event::RepeatedStart) if was_busy => {
                // The clock rises once more before a condition.
                let is_whole = bits == 1 && message.bytes > 0;
                score += if is_whole { message.bytes.min(8) } else { -MISPLACED_CONDITION };
                tally.count(&message, is_whole);
            }
            Some(Event::Start) if tally.good + tally.bad == 0 => {
                tally.leading_pulses = earlier_turns as u64 / 2 + message.pulses;
            }
            Some(Event::Start) => tally.stray_pulses += message.pulses,
            _ => continue,
        }
        message = Message::default();
    }
    let is_unexplained = |pulses: u64| {
        // Each busy channel brings more pairs that could fit by chance.
        pulses >= PULSES_A_CHANNEL * edges.active_channels() as u64
            && !edges.has_chip_select(clock, data)
    };
    // The capture may end inside a message.
    let is_sound =
        message.pulses > 2 && message.is_regular() && message.acknowledged >= message.bytes - 1;
    if tally.good + tally.bad == 0 {
        // If that is the only one, the clock rested before it.
        let rested = earlier_turns == 0 && edges.turns[data].len() > 3;
        let is_clear = rested
            && is_sound
            && message.is_plausible()
            && message.acknowledged >= 3
            && is_unexplained(message.pulses);
        return Evidence { score: if rested { message.bytes.min(2) } else { 0 }, is_clear };
    }
    if !monitor.is_busy() {
        tally.stray_pulses += message.pulses.min(HEAVIEST);
    } else if !is_sound {
        tally.count(&message, false);
    }
    Evidence { score, is_clear: tally.is_clear(is_unexplained) }
}
