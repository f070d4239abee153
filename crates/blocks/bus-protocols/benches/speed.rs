//! The speed of each bus's state machines, in samples of the wires, while bytes are being written.

use bus_protocols::{i2c, serial};
use featurebox_benchkit::{Bench, Picture, black_box};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(two_wires).standard(snert);
}

/// A device with one register, which answers to every address.
struct Latch(u8);

impl i2c::Device for Latch {
    fn select(&mut self, _address: u8, _read: bool) -> bool {
        true
    }

    fn write(&mut self, byte: u8) -> bool {
        self.0 = byte;
        true
    }

    fn read(&mut self) -> u8 {
        self.0
    }
}

impl serial::Device for Latch {
    fn address(&mut self, _address: u8) -> Option<u8> {
        None
    }

    fn write(&mut self, _address: u8, data: u8) {
        self.0 = data;
    }
}

fn two_wires(bench: &mut Bench, picture: &Picture) {
    let transfer = |watch: &mut dyn FnMut(i2c::Lines)| {
        let (mut target, mut latch) = (i2c::Target::new(), Latch(0));
        let tick = |lines| {
            target.step(lines, &mut latch);
            watch(lines);
            target.drive()
        };
        i2c::Controller::new(1).write_read(0x20, picture.row(300).u, &mut [], tick).unwrap();
    };
    let mut samples = Vec::new();
    transfer(&mut |lines| samples.push(lines));
    bench.plain("I2C controller and target", samples.len(), || {
        transfer(&mut |lines| _ = black_box(lines))
    });

    let mut monitor = i2c::Monitor::new();
    bench.clocked("I2C monitor", &samples, |lines| monitor.step(lines));
}

fn snert(bench: &mut Bench, picture: &Picture) {
    let protocol = serial::Protocol::Snert;
    let transfer = |watch: &mut dyn FnMut(serial::Lines)| {
        let (mut target, mut latch) = (serial::Target::new(protocol), Latch(0));
        let mut controller = serial::Controller::new(protocol, 1);
        for &data in picture.row(300).u {
            controller.run(serial::Command::Write { address: 0x40, data }, |lines| {
                target.step(lines, &mut latch);
                watch(lines);
                target.drive()
            });
        }
    };
    let mut samples = Vec::new();
    transfer(&mut |lines| samples.push(lines));
    bench.plain("SNERT controller and target", samples.len(), || {
        transfer(&mut |lines| _ = black_box(lines))
    });

    let mut monitor = serial::Monitor::new(protocol);
    bench.clocked("SNERT monitor", &samples, |lines| monitor.step(lines));
}
