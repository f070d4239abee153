//! The evidence for SNERT and UART mode 0.
//!
//! On the wires both are SPI without a chip select, so bursts of whole bytes alone prove little.

use std::collections::BTreeSet;

use super::edges::{ENOUGH, Edges, Evidence};
use crate::bus::chips::is_serial_register;
use crate::bus::options::Protocol;
use crate::bus::serial;
use crate::bus::transfer::Decoder;
use crate::bus::wiring::Wiring;

/// Rising edges of a clock that follow one another without a pause, by their changes.
struct Burst {
    first: u32,
    last: u32,
    bits: usize,
}

impl Edges<'_> {
    /// Bursts of whole bytes in which the data moves only while the clock is low, less the others.
    pub(super) fn serial_evidence(
        &self,
        protocol: Protocol,
        clock: usize,
        data: usize,
    ) -> Evidence {
        let (mut score, mut fitting, mut bits) = (0, 0, [0; 2]);
        for burst in self.bursts(clock) {
            let turns = self.turns_in(data, &burst);
            let steady = turns.iter().all(|&turn| !self.at(turn).level(clock));
            let is_whole = burst.bits % 8 == 0 && steady && turns.len() < burst.bits;
            // The two look alike but for the pause between the bytes.
            fitting += i64::from((burst.bits == 8) == (protocol == Protocol::Uart0));
            score += if is_whole { 2 * i64::from(!turns.is_empty()) } else { -1 };
            bits[usize::from(is_whole)] += burst.bits;
        }
        let [stray, whole] = bits;
        Evidence {
            score: if score > 0 { score + fitting } else { 0 },
            is_clear: whole >= 2 * stray,
        }
    }

    /// Whether most transfers go to the SAA7158, with too many signs of it for that to be chance.
    ///
    /// It has one address in 21, so each different one is a sign. So are a clock that rests high, a
    /// reset wire, and a capture with no other traffic.
    pub(in crate::bus) fn addresses_saa7158(&self, wiring: &Wiring) -> bool {
        const SIGNS_NEEDED: usize = 3;
        let Some(protocol) = wiring.protocol.serial() else { return false };
        let wires: Vec<_> = [wiring.clock, wiring.data].into_iter().chain(wiring.reset).collect();
        let (mut decoder, mut transfers) = (serial::Decoder::new(protocol, wiring), Vec::new());
        decoder.decode(&self.stretch(&wires, 1, ENOUGH), &mut transfers);
        transfers.extend(decoder.end());
        let addresses = transfers.iter().filter_map(|it| Some(it.address?.value));
        let (ours, others): (Vec<_>, Vec<_>) = addresses.partition(|&it| is_serial_register(it));

        let bursts = self.bursts(wiring.clock);
        let falls_late = |burst: &&Burst| {
            let turns = &self.turns[wiring.clock];
            let next = turns.get(turns.partition_point(|&turn| turn <= burst.last));
            let [first, last] = [burst.first, burst.last].map(|turn| self.at(turn).time);
            next.is_none_or(|&fall| self.at(fall).time - last > (last - first) / burst.bits as u64)
        };
        let rests_high = 2 * bursts.iter().filter(falls_late).count() > bursts.len();
        let is_alone = self.active_channels() == 2;
        let signs = BTreeSet::from_iter(&ours).len()
            + usize::from(rests_high)
            + usize::from(wiring.reset.is_some() || is_alone);
        ours.len() >= 2 * others.len() && signs >= SIGNS_NEEDED
    }

    /// The channel that pulses between the bursts of `clock`, and seldom inside a transfer.
    pub(in crate::bus) fn reset(&self, clock: usize, data: usize) -> Option<usize> {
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
        let at = |turn: u32| self.at(turn);
        let rises = self.turns[clock].iter().copied().filter(|&turn| at(turn).level(clock));
        let rises: Vec<_> = rises.take(ENOUGH).collect();
        let period = |from: u32, to: u32| at(to).time - at(from).time;
        let mut periods: Vec<_> = rises.windows(2).map(|pair| period(pair[0], pair[1])).collect();
        periods.sort_unstable();
        let pause = PAUSE * periods.get(periods.len() / 2).copied().unwrap_or(0) as f64;
        let runs = rises.chunk_by(|&from, &to| period(from, to) as f64 <= pause);
        // No transfer is this long: it is a clock that runs free.
        let runs = runs.filter(|run| run.len() < ENOUGH / 2);
        runs.map(|run| Burst { first: run[0], last: run[run.len() - 1], bits: run.len() }).collect()
    }
}
