//! The I2C forms of `bus-protocols`.

use std::collections::VecDeque;

use bus_protocols::i2c::{Command, Controller, Device, Error, Event, Lines, Monitor, Target};
use featurebox_core::SplitMix64;

use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::Port;

const ROWS: u64 = 20_000;
const ADDRESS: u8 = 0x34;

/// The values of the controller's `command` input. 0 is no command.
const START: i64 = 1;
const WRITE: i64 = 2;
const READ: i64 = 3;
const READ_LAST: i64 = 4;
const STOP: i64 = 5;

fn command(code: i64, byte: i64) -> Option<Command> {
    match code {
        START => Some(Command::Start),
        WRITE => Some(Command::Write(byte as u8)),
        READ | READ_LAST => Some(Command::Read { ack: code == READ }),
        STOP => Some(Command::Stop),
        _ => None,
    }
}

fn lines(scl: i64, sda: i64) -> Lines {
    Lines { scl: scl == 1, sda: sda == 1 }
}

fn levels(lines: Lines) -> [i64; 2] {
    [lines.scl.into(), lines.sda.into()]
}

fn wires() -> [Pin; 2] {
    ["scl", "sda"].map(|name| Pin::bench(Port::new(name, 1)))
}

pub(super) fn monitor(_: &mut Fields) -> Result<Design> {
    let outputs = [Port::new("event", 3), Port::new("byte", 8), Port::new("busy", 1)];
    let design = Design::new(wires(), outputs, Monitor::new(), |monitor, [scl, sda]| {
        let (event, byte) = match monitor.step(lines(scl, sda)) {
            None => (0, 0),
            Some(Event::Start) => (1, 0),
            Some(Event::RepeatedStart) => (2, 0),
            Some(Event::Stop) => (3, 0),
            Some(Event::Address { address, read }) => (4, address << 1 | u8::from(read)),
            Some(Event::Data(byte)) => (5, byte),
            Some(Event::Ack) => (6, 0),
            Some(Event::Nack) => (7, 0),
        };
        [event, byte.into(), monitor.is_busy().into()]
    });
    let mut bus = Traffic::new(ADDRESS, Controller::new(1));
    Ok(design.bench(ROWS, move |_, random| levels(bus.tick(random).wires)))
}

/// A device that keeps the last byte written to it, and gives that byte when it is read.
struct Latch<'a> {
    address: u8,
    byte: &'a mut u8,
}

impl Device for Latch<'_> {
    fn select(&mut self, address: u8, _read: bool) -> bool {
        address == self.address
    }

    fn write(&mut self, byte: u8) -> bool {
        *self.byte = byte;
        true
    }

    fn read(&mut self) -> u8 {
        *self.byte
    }
}

pub(super) fn target(fields: &mut Fields) -> Result<Design> {
    let address = fields.number("address", "The target's 7-bit address.", 0..=127, ADDRESS)?;
    let outputs = [Port::new("sda_out", 1), Port::new("byte", 8)];
    let design =
        Design::new(wires(), outputs, (Target::new(), 0_u8), move |(target, byte), [scl, sda]| {
            let registered = [target.drive().sda.into(), (*byte).into()];
            target.step(lines(scl, sda), &mut Latch { address, byte });
            registered
        });
    let mut bus = Traffic::new(address, Controller::new(1));
    Ok(design.timed(1, 0).bench(ROWS, move |_, random| levels(bus.tick(random).wires)))
}

pub(super) fn controller(fields: &mut Fields) -> Result<Design> {
    let quarter = fields.number("quarter_bit", "Rows in a quarter of a bit.", 1..=u16::MAX, 1)?;
    let limit =
        fields.number("stretch", "Rows for which SCL may be held low.", 0..=u32::MAX, 16)?;
    let controller = Controller::new(quarter).with_stretch_limit(limit);
    let [scl, sda] = wires();
    let inputs = [
        Pin::bench(Port { range: 0..=STOP, ..Port::new("command", 3) }),
        Pin::bench(Port::new("din", 8)),
        scl,
        sda,
    ];
    let outputs = [("scl_out", 1), ("sda_out", 1), ("busy", 1), ("result", 3), ("dout", 8)]
        .map(|(name, bits)| Port::new(name, bits));
    let mut bus = Traffic::new(ADDRESS, controller.clone());
    let design = Design::new(inputs, outputs, controller, |controller, [code, byte, scl, sda]| {
        let ([scl_out, sda_out], busy) = (levels(controller.drive()), controller.is_busy());
        let (result, answer) = match controller.step(lines(scl, sda)) {
            None => (0, 0),
            Some(Ok(reply)) => (if reply.ack { 1 } else { 2 }, reply.byte),
            Some(Err(Error::ArbitrationLoss)) => (3, 0),
            Some(Err(_)) => (4, 0),
        };
        if let Some(command) = command(code, byte) {
            controller.begin(command);
        }
        [scl_out, sda_out, busy.into(), result, answer.into()]
    });
    Ok(design.built_in(|_| true).bench(ROWS, move |_, random| {
        let Tick { command: [code, byte], others, .. } = bus.tick(random);
        [code, byte, others.scl.into(), others.sda.into()]
    }))
}

/// A controller that makes random transfers with a target, while a third device now and then holds
/// a wire low.
struct Traffic {
    address: u8,
    controller: Controller,
    target: Target,
    byte: u8,
    commands: VecDeque<[i64; 2]>,
    /// What the third device does to the wires, and for how many more rows.
    disturbance: (Lines, u32),
}

struct Tick {
    command: [i64; 2],
    /// What every device but the controller does to the wires.
    others: Lines,
    wires: Lines,
}

impl Traffic {
    fn new(address: u8, controller: Controller) -> Self {
        let (commands, disturbance) = (VecDeque::new(), (Lines::IDLE, 0));
        Self { address, controller, target: Target::new(), byte: 0, commands, disturbance }
    }

    fn tick(&mut self, random: &mut SplitMix64) -> Tick {
        self.disturbance = match (self.disturbance, random.below(800)) {
            ((lines, left @ 1..), _) => (lines, left - 1),
            (_, wire @ (0 | 1)) => (Lines { scl: wire == 0, sda: wire == 1 }, random.below(30)),
            _ => (Lines::IDLE, 0),
        };
        let others = self.target.drive() & self.disturbance.0;
        let wires = self.controller.drive() & others;
        self.target.step(wires, &mut Latch { address: self.address, byte: &mut self.byte });
        let was_busy = self.controller.is_busy();
        if let Some(Err(_)) = self.controller.step(others) {
            self.commands.clear();
        }
        let [code, byte] =
            if was_busy || random.below(2) == 0 { [0, 0] } else { self.next_command(random) };
        if let Some(command) = command(code, byte) {
            self.controller.begin(command);
        }
        Tick { command: [code, byte], others, wires }
    }

    fn next_command(&mut self, random: &mut SplitMix64) -> [i64; 2] {
        if self.commands.is_empty() {
            // One address in four misses the target's by a bit.
            let address = i64::from(self.address) ^ (1 << random.below(28) & 0x7F);
            let is_read = random.below(2) == 1;
            self.commands.extend([[START, 0], [WRITE, address << 1 | i64::from(is_read)]]);
            for left in (0..=random.below(3)).rev() {
                self.commands.push_back(match is_read {
                    true => [if left == 0 { READ_LAST } else { READ }, 0],
                    false => [WRITE, random.below(256).into()],
                });
            }
            // Without a STOP, the next transfer has a repeated START.
            self.commands.extend((random.below(4) > 0).then_some([STOP, 0]));
        }
        self.commands.pop_front().unwrap_or_default()
    }
}
