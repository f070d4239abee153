//! I2C, SNERT, port 1, the watchdog and reset.

use bus_protocols::i2c::Error;
use bus_protocols::serial::{Device, Lines, Protocol, Target};
use saa4977h::{ADDRESS, Inputs, Outputs, Registers, Saa4977h};

use crate::support::{chip_with, pulses, run, transfer};

/// A quarter of a bit at 400 and at 100 kHz, in LLD cycles.
const FAST: u16 = 20;
const STANDARD: u16 = 80;

fn read<const N: usize>(chip: &mut Saa4977h, subaddress: u8) -> [u8; N] {
    let mut reply = [0; N];
    transfer(chip, FAST, ADDRESS, &[subaddress], &mut reply).unwrap();
    reply
}

fn idle(chip: &mut Saa4977h, clocks: usize) -> Vec<Outputs> {
    run(chip, clocks, |_| Inputs::default())
}

/// Reads from 80H up give the inverse of the address.
#[derive(Default)]
struct Peripheral(Vec<(u8, u8)>);

impl Device for Peripheral {
    fn address(&mut self, address: u8) -> Option<u8> {
        (address >= 0x80).then_some(!address)
    }

    fn write(&mut self, address: u8, data: u8) {
        self.0.push((address, data));
    }
}

/// Runs the chip with a SNERT peripheral for 20 µs.
fn snert(chip: &mut Saa4977h, peripheral: &mut Peripheral) -> Vec<Outputs> {
    let mut target = Target::new(Protocol::Snert);
    let tick = |_| {
        let pins = chip.tick(Inputs { snda: target.drive(), ..Inputs::default() });
        target.step(Lines { clock: pins.sncl, data: pins.snda_out, reset: pins.snrst }, peripheral);
        pins
    };
    (0..640).map(tick).collect()
}

#[test]
fn i2c_writes_and_reads_at_34h_at_both_speeds() {
    for quarter in [FAST, STANDARD] {
        let mut chip = Saa4977h::new();
        transfer(&mut chip, quarter, 0x34, &[0x36, 0x93, 0x2D], &mut []).unwrap();
        let r = chip.registers();
        assert_eq!(
            (r.dcti_gain(), r.dcti_threshold(), r.dcti_ddx_sel(), r.dcti_limit()),
            (3, 2, true, 1)
        );
        let mut reply = [0; 2];
        transfer(&mut chip, quarter, 0x34, &[0x36], &mut reply).unwrap();
        assert_eq!(reply, [0x93, 0x2D]);
        assert_eq!(
            transfer(&mut chip, quarter, 0x35, &[0x36, 0], &mut []),
            Err(Error::AddressNack)
        );
        assert_eq!(chip.registers(), r);
    }
}

#[test]
fn registers_lie_where_section_7_11_puts_them() {
    let cases = [
        ("agc_y=0x155,agc_uv=0x0AA", &[(0x30, 0xAA), (0x31, 0x55), (0x32, 0x01)][..]),
        ("agc_uv=1,aaf_bypass=1", &[(0x32, 0x0A)]),
        ("standby_f=1,uvclcor_mode=2,uclcor_fval=1,vclcor_fval=6", &[(0x32, 0x04), (0x33, 0xC6)]),
        ("uvcoring=2,uvcl_tau=1,ydelay_f=1,overl_thr=2,fill_mem=1", &[(0x34, 0x12), (0x35, 0x31)]),
        ("dcti_separate=1,dcti_filteron=1", &[(0x37, 0x14)]),
        ("dcti_protection=1,dcti_filteron=1", &[(0x37, 0x18)]),
        ("dcti_superhill=1,pk_alpha=1,pk_beta=6", &[(0x37, 0x20), (0x38, 0x31)]),
        ("pk_tau=3,pk_delta=1,pk_neggain=2,pk_corthr=9", &[(0x39, 0x4B), (0x3A, 0x09)]),
        ("overlay_u=1,overlay_v=2,overlay_y=3", &[(0x3B, 0x21), (0x3C, 3)]),
        ("sidepanel_start=4,sidepanel_stop=5", &[(0x3D, 4), (0x3E, 5)]),
        ("sidepanel_fdel=1,output_range=1,ydelay_out=2", &[(0x3F, 0x25)]),
        ("uv_inv=1", &[(0x3F, 0x78)]),
    ];
    for (fields, bytes) in cases {
        let chip = chip_with(fields);
        assert!(
            bytes.iter().all(|&(address, byte)| chip.read_register(address) == byte),
            "{fields}"
        );
    }
}

#[test]
fn rom_subaddresses_are_stored_and_reserved_bits_are_not() {
    let mut chip = Saa4977h::new();
    let bytes: Vec<u8> = [0].into_iter().chain(0x80..0xB0).collect();
    transfer(&mut chip, FAST, ADDRESS, &bytes, &mut []).unwrap();
    assert_eq!(read::<0x30>(&mut chip, 0), bytes[1..]);
    assert_eq!(chip.registers(), Registers::RESET);

    transfer(&mut chip, FAST, ADDRESS, &[&[0x30][..], &[0xFF; 16]].concat(), &mut []).unwrap();
    let kept = [
        0xFF, 0xFF, 0x0F, 0xFF, 0x33, 0x3F, 0xFF, 0x3F, 0x3F, 0x7F, 0x0F, 0xFF, 0xFF, 0xFF, 0xFF,
        0x7F,
    ];
    assert_eq!(read(&mut chip, 0x30), kept);
    transfer(&mut chip, FAST, ADDRESS, &[0xFF, 1], &mut []).unwrap();
    assert_eq!(read(&mut chip, 0xFF), [0, 0x80]);
}

#[test]
fn snert_writes_and_reads_at_1_mbaud_without_a_gap() {
    let (mut chip, mut peripheral) =
        (chip_with("snert_address=0x12,snert_data=0xC5,snert_command=1"), Peripheral::default());
    assert!(chip.registers().snert_busy());
    let rows = snert(&mut chip, &mut peripheral);
    assert_eq!(peripheral.0, [(0x12, 0xC5)]);
    assert_eq!(pulses(&rows, |row| row.snrst), [(0, 32)]);
    let due: Vec<_> = (0..16).map(|bit| (64 + 32 * bit, 16)).collect();
    assert_eq!(pulses(&rows, |row| !row.sncl), due);

    chip.write_register(0x5D, 0x93);
    assert!(!chip.registers().snert_busy(), "the command ran again");
    chip.write_register(0x5F, 2);
    snert(&mut chip, &mut peripheral);
    assert_eq!((read(&mut chip, 0x60), peripheral.0.len()), ([!0x93], 1));
}

#[test]
fn port_1_is_quasi_bidirectional() {
    let mut chip = chip_with("p1=0x1C");
    let pins = chip.tick(Inputs { p1: 0b0001_1110, ..Inputs::default() });
    assert_eq!((pins.p1_out, chip.registers().p1_pins()), (0b0011_1000, 0b01100));

    chip.peripherals_mut().set_p1_latch(0b1011_1111);
    let pins = chip.tick(Inputs { sda: false, ..Inputs::default() });
    assert_eq!((pins.snrst, pins.scl_out, pins.sda_out), (true, false, true));
    assert_eq!(chip.peripherals().p1_pins(), 0b0011_1111);
}

#[test]
fn watchdog_resets_after_steps_of_750_us() {
    let mut chip = chip_with("pk_alpha=3");
    chip.peripherals_mut().watchdog_mut().reload(255);
    idle(&mut chip, 30_000);
    chip.peripherals_mut().watchdog_mut().start();
    for _ in 0..3 {
        chip.peripherals_mut().watchdog_mut().reload(253);
        idle(&mut chip, 3 * 24_000 - 1);
        assert_eq!((chip.registers().pk_alpha(), chip.peripherals().watchdog().count()), (3, 255));
    }
    idle(&mut chip, 1);
    assert!(chip.peripherals().in_reset() && !chip.peripherals().watchdog().is_running());
    assert_eq!(chip.registers(), Registers::RESET);
}

#[test]
fn reset_needs_750_ns() {
    for (clocks, alpha, stored) in [(23, 3, 9), (24, 0, 0), (500, 0, 0)] {
        let mut chip = chip_with("pk_alpha=3");
        chip.write_register(0x05, 9);
        run(&mut chip, 600, |clock| Inputs { rst: clock < clocks, ..Inputs::default() });
        assert_eq!((chip.registers().pk_alpha(), read(&mut chip, 0x05)), (alpha, [stored]));
    }
}
