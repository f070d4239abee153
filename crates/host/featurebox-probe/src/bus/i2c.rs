//! I2C transfers and their timing.

use bus_protocols::i2c::{Event, Lines, Monitor};

use super::timing::Interval;
use super::transfer::{self, Byte, Ending, Opening, Transfer};
use super::wiring::Wiring;
use crate::capture::Change;

/// Bytes of one transfer that are held before they are passed on.
const HELD: usize = 4096;
/// The bits of a byte that come before its acknowledge.
const DATA_BITS: u8 = 8;

pub(super) struct Decoder {
    clock: usize,
    data: usize,
    monitor: Monitor,
    /// `None` until both wires have a level.
    lines: Option<Lines>,
    transfer: Transfer,
    /// When each thing last happened.
    rose: Option<u64>,
    fell: Option<u64>,
    moved: Option<u64>,
    started: Option<u64>,
    stopped: Option<u64>,
}

impl Decoder {
    pub(super) fn new(wiring: &Wiring) -> Self {
        Self {
            clock: wiring.clock,
            data: wiring.data,
            monitor: Monitor::new(),
            lines: None,
            transfer: Transfer::default(),
            rose: None,
            fell: None,
            moved: None,
            started: None,
            stopped: None,
        }
    }

    fn step(&mut self, change: &Change, transfers: &mut Vec<Transfer>) {
        let lines = Lines { scl: change.level(self.clock), sda: change.level(self.data) };
        let is_unknown = |channel: usize| change.unknown >> channel & 1 == 1;
        if is_unknown(self.clock) || is_unknown(self.data) && lines.scl {
            self.transfer.has_unknown = true;
            if !self.monitor.is_busy() {
                self.lines = None;
                return;
            }
        }
        let Some(last) = self.lines.replace(lines) else {
            self.monitor = Monitor::starting_at(lines);
            return;
        };
        self.time_edges(last, lines, change.time);
        // The clock rises once more before a condition, which is no bit.
        let stray_bits = self.monitor.bits().saturating_sub(1);
        match self.monitor.step(lines) {
            None => {}
            Some(Event::Address { address, read }) => {
                (self.transfer.address, self.transfer.read) = (Some(Byte::new(address)), read);
            }
            Some(Event::Data(value)) => {
                if self.transfer.bytes.len() == HELD {
                    let Transfer { address, read, .. } = self.transfer;
                    transfers.push(self.close(Ending::Open, 0));
                    let (time, opening) = (change.time, Opening::Continued);
                    self.transfer =
                        Transfer { time, opening, address, read, ..Transfer::default() };
                }
                self.transfer.bytes.push(Byte::new(value));
            }
            Some(ninth @ (Event::Ack | Event::Nack)) => {
                let Transfer { bytes, address, .. } = &mut self.transfer;
                if let Some(byte) = bytes.last_mut().or(address.as_mut()) {
                    byte.acknowledged = Some(ninth == Event::Ack);
                }
            }
            Some(Event::Stop) => {
                self.transfer.shortest.measure(Interval::StopSetUp, self.rose, change.time);
                transfers.push(self.close(Ending::Stop, stray_bits));
                self.stopped = Some(change.time);
            }
            Some(Event::Start) => self.open(Opening::Start, change.time),
            Some(Event::RepeatedStart) => {
                transfers.push(self.close(Ending::Open, stray_bits));
                self.open(Opening::RepeatedStart, change.time);
            }
        }
    }

    fn open(&mut self, opening: Opening, time: u64) {
        self.transfer = Transfer { time, opening, ..Transfer::default() };
        match opening {
            Opening::Start => self.transfer.shortest.measure(Interval::BusFree, self.stopped, time),
            _ => self.transfer.shortest.measure(Interval::StartSetUp, self.rose, time),
        }
        (self.started, self.rose, self.fell) = (Some(time), None, None);
    }

    fn close(&mut self, ending: Ending, stray_bits: u8) -> Transfer {
        Transfer { ending, stray_bits, ..std::mem::take(&mut self.transfer) }
    }

    #[inline]
    fn time_edges(&mut self, last: Lines, lines: Lines, now: u64) {
        // The minima bind the controller, so the bits that the chip itself drives are left out.
        let bits = self.monitor.bits();
        let addressed = self.transfer.address.is_some_and(|it| it.acknowledged.is_some());
        let controller_drives = !(self.transfer.read && addressed) && bits < DATA_BITS;
        let shortest = &mut self.transfer.shortest;
        if last.scl && !lines.scl {
            shortest.measure(Interval::High, self.rose, now);
            shortest.measure(Interval::StartHold, self.started.take(), now);
            (self.fell, self.moved) = (Some(now), None);
        }
        if last.sda != lines.sda && !(last.scl && lines.scl) {
            if controller_drives && bits > 0 {
                shortest.measure(Interval::DataHold, self.fell, now);
            }
            self.moved = Some(now).filter(|_| controller_drives);
        }
        if !last.scl && lines.scl {
            shortest.measure(Interval::Period, self.rose.replace(now), now);
            shortest.measure(Interval::Low, self.fell, now);
            shortest.measure(Interval::DataSetUp, self.moved, now);
        }
    }
}

impl transfer::Decoder for Decoder {
    fn decode(&mut self, changes: &[Change], transfers: &mut Vec<Transfer>) {
        changes.iter().for_each(|change| self.step(change, transfers));
    }

    fn end(&mut self) -> Option<Transfer> {
        self.monitor.is_busy().then(|| self.close(Ending::Cut, 0))
    }
}
