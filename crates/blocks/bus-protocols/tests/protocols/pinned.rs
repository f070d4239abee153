use bus_protocols::{i2c, serial};
use featurebox_testkit::{expect_file, table};

/// A target that answers everything with 96H.
struct Echo;

impl i2c::Device for Echo {
    fn select(&mut self, _address: u8, _read: bool) -> bool {
        true
    }

    fn write(&mut self, _byte: u8) -> bool {
        true
    }

    fn read(&mut self) -> u8 {
        0x96
    }
}

fn packed<const N: usize>(wires: [bool; N]) -> u8 {
    wires.into_iter().fold(0, |bits, high| bits << 1 | u8::from(high))
}

fn serial_wires(protocol: serial::Protocol) -> Vec<u8> {
    let (mut controller, mut wires) = (serial::Controller::new(protocol, 1), Vec::new());
    for command in [serial::Command::Reset, serial::Command::Write { address: 0x12, data: 0xC5 }] {
        controller.run(command, |lines| {
            wires.push(packed([lines.reset, lines.clock, lines.data]));
            true
        });
    }
    wires
}

#[test]
fn the_bits_are_pinned() {
    let (mut target, mut wires) = (i2c::Target::new(), Vec::new());
    let tick = |lines| {
        target.step(lines, &mut Echo);
        let i2c::Lines { scl, sda } = lines & target.drive();
        wires.push(packed([scl, sda]));
        target.drive()
    };
    i2c::Controller::new(1).write_read(0x34, &[0x30, 0xA5], &mut [0; 2], tick).unwrap();
    expect_file!["pinned.txt"].assert_eq(&table([
        ("i2c", wires),
        ("uart0", serial_wires(serial::Protocol::Uart0)),
        ("snert", serial_wires(serial::Protocol::Snert)),
    ]));
}
