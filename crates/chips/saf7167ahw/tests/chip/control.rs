use bus_protocols::i2c::{Controller, Error, Lines};
use embedded_hal::i2c::I2c;
use featurebox_core::SplitMix64;
use saf7167ahw::{Inputs, Registers, Saf7167ahw, driver};

use crate::{chip, idle};

/// A write through the pins. `pins` gives the other pins in each clock.
fn write(
    chip: &mut Saf7167ahw,
    bytes: &[u8],
    mut pins: impl FnMut() -> Inputs,
) -> Result<(), Error> {
    Controller::new(8).write_read(0b101_1111, bytes, &mut [], |Lines { scl, sda }| Lines {
        scl: true,
        sda: chip.tick(Inputs { scl, sda, ..pins() }).sda_out,
    })
}

#[test]
fn every_bit_of_table_10_reaches_its_field() {
    let table = [
        "kmod=4 kmod=2 kmod=1 drp=1 ken=1 kinv=1 fmtc=2 fmtc=1",
        "kd=0 kd=0 kd=0 kd=0 kd=0 kdly=4 kdly=2 kdly=1",
        "kd=128 kd=64 kd=32 kd=16 kd=8 kd=4 kd=2 kd=1",
    ];
    for (subaddress, row) in (0..).zip(table) {
        for (from_top, field) in row.split(' ').enumerate() {
            let (mut written, mut direct) = (Saf7167ahw::new(), Saf7167ahw::new());
            write(&mut written, &[subaddress, 0x80 >> from_top], idle).unwrap();
            direct.write_register(subaddress, 0x80 >> from_top);
            assert_eq!([written.registers(), direct.registers()], [chip(field).registers(); 2]);
        }
    }
}

#[test]
fn a_write_takes_effect_on_the_outputs() {
    let mut chip = Saf7167ahw::new();
    assert!(chip.tick(idle()).key);
    write(&mut chip, &[0, 0b0000_1011], idle).unwrap();
    assert!(!chip.tick(idle()).key);
    let blue = Inputs { yuv: 0x1F, href: true, ..idle() };
    assert_eq!((0..20).position(|_| chip.tick(blue).b == 255), Some(12));
}

#[test]
fn the_subaddress_counts_up_and_other_subaddresses_do_nothing() {
    let mut written = Saf7167ahw::new();
    write(&mut written, &[0, 0x01, 0x02, 0x03, 0xFF], idle).unwrap();
    write(&mut written, &[0xFF, 0xFF, 0xFF, 0xFF], idle).unwrap();
    assert_eq!(written.registers(), chip("fmtc=1,kdly=2,kd=3").registers());
}

#[test]
fn only_a_write_to_5fh_is_acknowledged() {
    let mut chip = Saf7167ahw::new();
    let answering: Vec<_> = (0..0x80).filter(|&at| chip.write(at, &[2, at]).is_ok()).collect();
    assert_eq!((answering, chip.registers().kd()), (vec![0x5F], 0x5F));
    assert_eq!(chip.read(0x5F, &mut [0]), Err(Error::AddressNack));
}

#[test]
fn i2c_needs_pclk() {
    let (mut chip, mut level) = (Saf7167ahw::new(), false);
    for stopped in [Some(false), Some(true)] {
        let result = write(&mut chip, &[2, 7], || Inputs { pclk: stopped, ..idle() });
        assert_eq!((result, chip.registers().kd()), (Err(Error::AddressNack), 0));
    }
    let running = || {
        level = !level;
        Inputs { pclk: Some(level), ..idle() }
    };
    assert_eq!((write(&mut chip, &[2, 7], running), chip.registers().kd()), (Ok(()), 7));
}

#[test]
fn res_n_clears_the_registers_and_holds_the_bus_off() {
    let mut chip = chip("fmtc=3,kinv=1,ken=1,drp=1,kmod=7,kdly=7,kd=255");
    chip.tick(Inputs { res_n: false, pclk: Some(false), ..idle() });
    assert_eq!(chip.registers().to_string(), "fmtc=0,kinv=0,ken=0,drp=0,kmod=0,kdly=0,kd=0");
    let held = || Inputs { res_n: false, ..idle() };
    assert_eq!(write(&mut chip, &[2, 7], held), Err(Error::AddressNack));
}

#[test]
fn the_driver_programs_the_model() {
    let mut driver = driver(chip("kd=9"));
    driver.write_all(Registers::RESET.with_drp(true)).unwrap();
    driver.modify(|registers| registers.with_ken(true).with_kmod(6)?.with_kdly(5)).unwrap();
    assert!(driver.modify(|registers| registers.with_kdly(8)).is_err());
    assert_eq!(driver.release().registers(), chip("drp=1,ken=1,kmod=6,kdly=5").registers());
}

#[test]
fn no_pin_sequence_outlasts_a_reset() {
    let mut random = SplitMix64::new(3);
    for round in 0..300 {
        let mut chip = Saf7167ahw::new();
        let mut noise = || {
            let [yuv, uv, p, bits, ..] = random.next_u64().to_le_bytes();
            let [href, extkey, scl, sda, tied, level] =
                [0, 1, 2, 3, 4, 5].map(|n| bits >> n & 1 != 0);
            let pclk = (!tied).then_some(level);
            Inputs { yuv, uv, href, pclk, p, extkey, scl, sda, res_n: true }
        };
        // A real transfer among the noise reaches the registers, and is broken off at some point.
        let (bytes, mut clocks) = ([0, noise().p, noise().p, noise().p], 0);
        let _ = write(&mut chip, &bytes, || {
            clocks += 1;
            Inputs { pclk: (clocks > 5 * round).then_some(false), ..noise() }
        });
        for _ in 0..round {
            chip.tick(noise());
        }
        assert!(chip.tick(Inputs { res_n: false, ..idle() }).sda_out);
        write(&mut chip, &[0, 0b0001_0000], idle).unwrap();
        let grey = Inputs { yuv: 99, uv: 128, href: true, ..idle() };
        let outputs = (0..=20).map(|_| chip.tick(grey)).last().unwrap();
        assert_eq!((outputs.r, outputs.g, outputs.b, outputs.key), (99, 99, 99, true));
    }
}
