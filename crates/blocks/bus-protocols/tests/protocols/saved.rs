//! What the `serde` feature saves.

use bus_protocols::{i2c, serial};
use featurebox_testkit::{Resumed, expect_file};

/// A device that always sends the same byte, and so has no state of its own to save.
struct Constant;

const ANSWER: u8 = 0xA6;

impl i2c::Device for Constant {
    fn select(&mut self, _: u8, _: bool) -> bool {
        true
    }

    fn write(&mut self, _: u8) -> bool {
        true
    }

    fn read(&mut self) -> u8 {
        ANSWER
    }
}

impl serial::Device for Constant {
    fn address(&mut self, address: u8) -> Option<u8> {
        (address >= 0x80).then_some(ANSWER)
    }

    fn write(&mut self, _: u8, _: u8) {}
}

fn i2c_read() -> [String; 3] {
    use i2c::Command::{Read, Start, Stop, Write};
    let made = i2c::Controller::new(2).with_stretch_limit(99);
    assert_eq!((made.ticks_per_quarter_bit(), made.stretch_limit()), (2, 99));
    let mut controller = Resumed::new(made, 5);
    let (mut target, mut monitor) =
        (Resumed::new(i2c::Target::new(), 5), Resumed::new(i2c::Monitor::new(), 5));
    let replies = [Start, Write(0x41), Read { ack: false }, Stop].map(|command| {
        controller.step(|it| it.begin(command));
        loop {
            let lines = controller.step(|it| it.drive());
            target.step(|it| it.step(lines, &mut Constant));
            let others = target.step(|it| it.drive());
            monitor.step(|it| it.step(lines & others));
            if let Some(reply) = controller.step(|it| it.step(others)) {
                break reply.unwrap();
            }
        }
    });
    assert_eq!((replies[1].ack, replies[2].byte), (true, ANSWER));
    [controller.finish(), target.finish(), monitor.finish()]
}

fn serial_read(protocol: serial::Protocol) -> [String; 3] {
    let (controller, target) =
        (serial::Controller::new(protocol, 3), serial::Target::new(protocol));
    assert_eq!([controller.protocol(), target.protocol()], [protocol; 2]);
    assert_eq!(controller.ticks_per_half_bit(), 3);
    let (mut controller, mut target) = (Resumed::new(controller, 5), Resumed::new(target, 5));
    let mut monitor = Resumed::new(serial::Monitor::new(protocol), 5);
    controller.step(|it| it.begin(serial::Command::Read { address: 0x81 }));
    let byte = loop {
        let lines = controller.step(|it| it.drive());
        target.step(|it| it.step(lines, &mut Constant));
        let data = target.step(|it| it.drive());
        monitor.step(|it| it.step(serial::Lines { data: lines.data & data, ..lines }));
        if let Some(byte) = controller.step(|it| it.step(data)) {
            break byte;
        }
    };
    assert_eq!(byte, ANSWER);
    [controller.finish(), target.finish(), monitor.finish()]
}

#[test]
fn every_party_resumes_in_the_middle_of_a_transfer() {
    let lines =
        [i2c_read(), serial_read(serial::Protocol::Uart0), serial_read(serial::Protocol::Snert)]
            .concat();
    expect_file!["saved.txt"].assert_eq(&lines.concat());
}
