//! SNERT and UART mode 0 transfers and their timing.

use bus_protocols::serial::{Event, Lines, Monitor, Protocol};

use super::timing::Interval;
use super::transfer::{self, Byte, Ending, Transfer};
use super::wiring::Wiring;
use crate::capture::Change;

/// Until a reset shows where transfers start, a pause of so many bits ends one inside a byte,
const PAUSE_IN_BYTE: u64 = 16;
/// and one of so many ends it between its bytes, where software may take its time.
const PAUSE_BETWEEN_BYTES: u64 = 200;

pub(super) struct Decoder {
    protocol: Protocol,
    wiring: Wiring,
    monitor: Monitor,
    lines: Option<Lines>,
    transfer: Transfer,
    was_reset: bool,
    rose: u64,
    /// The last time between two bits of one byte.
    period: Option<u64>,
}

impl Decoder {
    pub(super) fn new(protocol: Protocol, wiring: &Wiring) -> Self {
        Self {
            protocol,
            wiring: wiring.clone(),
            monitor: Monitor::new(protocol),
            lines: None,
            transfer: Transfer::default(),
            was_reset: false,
            rose: 0,
            period: None,
        }
    }

    fn step(&mut self, change: &Change, transfers: &mut Vec<Transfer>) {
        let Wiring { clock, data, reset, .. } = self.wiring;
        let reset = reset.is_some_and(|reset| change.level(reset));
        let lines = Lines { clock: change.level(clock), data: change.level(data), reset };
        let Some(last) = self.lines.replace(lines) else {
            self.monitor = Monitor::starting_at(self.protocol, lines);
            return;
        };
        if !last.clock && lines.clock {
            self.time_bit(change.time, transfers);
            self.transfer.has_unknown |= change.unknown >> data & 1 == 1;
        }
        let event = self.monitor.step(lines);
        self.was_reset |= matches!(event, Some(Event::Reset { .. }));
        transfers.extend(event.and_then(|event| self.take(event)));
    }

    fn time_bit(&mut self, now: u64, transfers: &mut Vec<Transfer>) {
        let since = now - self.rose;
        let pause = if self.monitor.bits() == 8 { PAUSE_BETWEEN_BYTES } else { PAUSE_IN_BYTE };
        if !self.was_reset && self.period.is_some_and(|period| since / pause > period) {
            let event = self.monitor.resynchronise();
            transfers.extend(self.take(event));
        }
        match self.monitor.bits() {
            0 => self.transfer = Transfer { time: now, ..Transfer::default() },
            8 => {}
            _ => {
                self.period = Some(since);
                self.transfer.shortest.measure(Interval::Period, Some(self.rose), now);
            }
        }
        self.rose = now;
    }

    /// The transfer that `event` completes, if any.
    fn take(&mut self, event: Event) -> Option<Transfer> {
        match event {
            Event::Address(address) => {
                self.transfer.address = Some(Byte::new(address));
                return None;
            }
            Event::Reset { bits: 0 } => return None,
            Event::Reset { bits } => self.transfer.stray_bits = bits % 8,
            Event::Data { data, .. } => self.transfer.bytes.push(Byte::new(data)),
        }
        Some(std::mem::take(&mut self.transfer))
    }
}

impl transfer::Decoder for Decoder {
    fn decode(&mut self, changes: &[Change], transfers: &mut Vec<Transfer>) {
        changes.iter().for_each(|change| self.step(change, transfers));
    }

    fn end(&mut self) -> Option<Transfer> {
        let event = self.monitor.resynchronise();
        self.take(event).map(|transfer| Transfer { ending: Ending::Cut, ..transfer })
    }
}
