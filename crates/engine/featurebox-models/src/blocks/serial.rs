//! The SNERT and UART forms of `bus-protocols`.

use bus_protocols::serial::{Command, Controller, Device, Event, Lines, Monitor, Protocol, Target};
use featurebox_core::SplitMix64;

use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::Port;

const ROWS: u64 = 10_000;
/// The target's addresses for a write and for a read.
const ADDRESSES: [u8; 2] = [0x40, 0x41];

/// The values of the controller's `command` input. 0 is no command.
const WRITE: i64 = 1;
const READ: i64 = 2;
const ADDRESS: i64 = 3;
const RESET: i64 = 4;

fn command([code, address, data]: [i64; 3]) -> Option<Command> {
    let (address, data) = (address as u8, data as u8);
    match code {
        WRITE => Some(Command::Write { address, data }),
        READ => Some(Command::Read { address }),
        ADDRESS => Some(Command::Address(address)),
        RESET => Some(Command::Reset),
        _ => None,
    }
}

fn protocol(fields: &mut Fields) -> Result<Protocol> {
    let protocols = [("snert", Protocol::Snert), ("uart", Protocol::Uart0)];
    fields.choice("protocol", "SNERT, or the 8051's UART mode 0.", &protocols)
}

fn lines([clock, data, reset]: [i64; 3]) -> Lines {
    Lines { clock: clock == 1, data: data == 1, reset: reset == 1 }
}

fn levels(lines: Lines) -> [i64; 3] {
    [lines.clock, lines.data, lines.reset].map(i64::from)
}

fn wires() -> [Pin; 3] {
    ["scl", "sda", "reset"].map(|name| Pin::bench(Port::new(name, 1)))
}

pub(super) fn monitor(fields: &mut Fields) -> Result<Design> {
    let protocol = protocol(fields)?;
    let outputs = [Port::new("event", 2), Port::new("address", 8), Port::new("byte", 8)];
    let design = Design::new(wires(), outputs, Monitor::new(protocol), |monitor, row| {
        let outputs = match monitor.step(lines(row)) {
            None => [0, 0, 0],
            Some(Event::Address(address)) => [1, address, 0],
            Some(Event::Data { address, data }) => [2, address, data],
            Some(Event::Reset { bits }) => [3, 0, bits],
        };
        outputs.map(i64::from)
    });
    let mut bus = Traffic::new(protocol, 2, ADDRESSES);
    Ok(design.built_in(|_| true).bench(ROWS, move |_, random| levels(bus.tick(random).wires)))
}

/// A device with one byte, which is written at one address and read at another.
struct Latch<'a> {
    addresses: [u8; 2],
    byte: &'a mut u8,
}

impl Device for Latch<'_> {
    fn address(&mut self, address: u8) -> Option<u8> {
        (address == self.addresses[1]).then_some(*self.byte)
    }

    fn write(&mut self, address: u8, data: u8) {
        if address == self.addresses[0] {
            *self.byte = data;
        }
    }
}

pub(super) fn target(fields: &mut Fields) -> Result<Design> {
    let protocol = protocol(fields)?;
    let addresses = [
        fields.number("write_address", "Where its byte is written.", 0..=u8::MAX, ADDRESSES[0])?,
        fields.number("read_address", "Where its byte is read.", 0..=u8::MAX, ADDRESSES[1])?,
    ];
    let (outputs, state) =
        ([Port::new("sda_out", 1), Port::new("byte", 8)], (Target::new(protocol), 0_u8));
    let design = Design::new(wires(), outputs, state, move |(target, byte), row| {
        let registered = [target.drive().into(), (*byte).into()];
        target.step(lines(row), &mut Latch { addresses, byte });
        registered
    });
    let mut bus = Traffic::new(protocol, 2, addresses);
    let design = design.timed(1, 0).built_in(|name| name == "protocol");
    Ok(design.bench(ROWS, move |_, random| levels(bus.tick(random).wires)))
}

pub(super) fn controller(fields: &mut Fields) -> Result<Design> {
    let protocol = protocol(fields)?;
    let half = fields.number("half_bit", "Rows in half a bit.", 1..=u16::MAX, 2)?;
    let code = Port { range: 0..=RESET, ..Port::new("command", 3) };
    let inputs = [code, Port::new("address", 8), Port::new("din", 8), Port::new("sda", 1)];
    let outputs = ["scl_out", "sda_out", "reset_out", "busy", "done", "dout"]
        .map(|name| Port::new(name, if name == "dout" { 8 } else { 1 }));
    let controller = Controller::new(protocol, half);
    let design = Design::new(inputs.map(Pin::bench), outputs, controller, |controller, row| {
        let [code, address, byte, data] = row;
        let ([clock, data_out, reset], busy) = (levels(controller.drive()), controller.is_busy());
        let answer = controller.step(data == 1);
        if let Some(command) = command([code, address, byte]) {
            controller.begin(command);
        }
        [clock, data_out, reset, busy.into(), answer.is_some().into(), answer.unwrap_or(0).into()]
    });
    let mut bus = Traffic::new(protocol, half, ADDRESSES);
    Ok(design.built_in(|_| true).bench(ROWS, move |_, random| {
        let Tick { command: [code, address, byte], target, .. } = bus.tick(random);
        [code, address, byte, target.into()]
    }))
}

/// A controller that makes random transfers with a target, and now and then cuts one off by a reset.
struct Traffic {
    addresses: [u8; 2],
    controller: Controller,
    target: Target,
    byte: u8,
    needs_reset: bool,
}

struct Tick {
    command: [i64; 3],
    /// What the target does to the data wire.
    target: bool,
    wires: Lines,
}

impl Traffic {
    fn new(protocol: Protocol, half_bit: u16, addresses: [u8; 2]) -> Self {
        let (controller, target) = (Controller::new(protocol, half_bit), Target::new(protocol));
        Self { addresses, controller, target, byte: 0, needs_reset: false }
    }

    fn tick(&mut self, random: &mut SplitMix64) -> Tick {
        let (own, target) = (self.controller.drive(), self.target.drive());
        let wires = Lines { data: own.data && target, ..own };
        self.target.step(wires, &mut Latch { addresses: self.addresses, byte: &mut self.byte });
        let was_busy = self.controller.is_busy();
        self.controller.step(target);
        let code = match (was_busy, random.below(1000)) {
            (_, 0) => RESET,
            (true, _) | (_, 1..500) => 0,
            _ if self.needs_reset => RESET,
            (_, 500..750) => WRITE,
            (_, 750..950) => READ,
            _ => ADDRESS,
        };
        // One address in four misses the target's by a bit.
        let address = self.addresses[usize::from(code == READ)] ^ (1_u32 << random.below(32)) as u8;
        let row = if code == 0 { [0; 3] } else { [code, address.into(), random.below(256).into()] };
        if let Some(command) = command(row) {
            self.controller.begin(command);
            self.needs_reset = code == ADDRESS;
        }
        Tick { command: row, target, wires }
    }
}
