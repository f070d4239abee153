use bus_protocols::i2c::{Controller, Error, Lines};
use cc608_decoder::{Colour, Symbol};
use embedded_hal::i2c::I2c;
use saa5252::{ADDRESS, Field, Inputs, RegisterFile, Registers, Saa5252, driver};

use crate::{chip, send, text};

fn read<const N: usize>(chip: &mut Saa5252, subaddress: &[u8]) -> [u8; N] {
    let mut bytes = [0xEE; N];
    match subaddress {
        [] => chip.read(ADDRESS, &mut bytes).unwrap(),
        _ => chip.write_read(ADDRESS, subaddress, &mut bytes).unwrap(),
    }
    bytes
}

#[test]
fn power_up_clears_the_registers_and_sets_por() {
    let mut chip = Saa5252::new();
    assert_eq!([0, 1, 2, 3, 4].map(|address| chip.registers().byte(address)), [Some(0); 5]);
    assert_eq!(read(&mut chip, &[0x80]), [0x80, 0, 0]);
    assert_eq!(read(&mut chip, &[0x80]), [0, 0, 0]);
}

#[test]
fn the_pins_speak_i2c_at_100_khz() {
    let (mut chip, mut status) = (Saa5252::new(), [0]);
    let mut tick = |Lines { scl, sda }| Lines {
        scl: true,
        sda: chip.tick(Inputs { scl, sda, ..Inputs::default() }).sda_out,
    };
    let mut controller = Controller::new(30);
    controller.write_read(ADDRESS, &[0x00, 0xA5, 0x5A], &mut [], &mut tick).unwrap();
    controller.write_read(ADDRESS, &[0x80], &mut status, &mut tick).unwrap();
    assert_eq!(status, [0x80]);
    let expected =
        "field2=1,out_neg=0,h_pos=1,v_pos=0,h=5,ch2=1,wide=0,acq_off=1,en=2,m=2,row=0,col=0";
    assert_eq!(chip.registers().to_string(), expected);
}

#[test]
fn only_the_chosen_address_answers() {
    assert_eq!(Saa5252::new().write(0x15, &[0]), Err(Error::AddressNack));
    let mut chip = Saa5252::new().with_address(0x15).unwrap();
    assert_eq!(
        (chip.write(0x15, &[0]), chip.write(ADDRESS, &[0])),
        (Ok(()), Err(Error::AddressNack))
    );
    assert!(Saa5252::new().with_address(0x80).is_err());
}

#[test]
fn write_subaddresses_stick_at_4() {
    let mut chip = Saa5252::new();
    chip.write(ADDRESS, b"\x00\x00\x12\x03\x05MENU").unwrap();
    let row = chip.screen().rows[3];
    assert_eq!((row.visible(), row.to_string().as_str()), (Some(5..9), "MENU"));
    assert_eq!((chip.registers().row(), chip.registers().col()), (3, 9));
}

#[test]
fn read_subaddresses_stick_at_82h() {
    let mut chip = Saa5252::new();
    send(&mut chip, Field::One, b"Hi");
    assert_eq!(read(&mut chip, &[0x80]), [0x81, b'H', b'i', b'i', b'i']);
    chip.write(ADDRESS, &[0x00, 0x00]).unwrap();
    assert_eq!(read(&mut chip, &[]), *b"ii");
    assert_eq!(read(&mut chip, &[0x81]), *b"Hii");
}

#[test]
fn reading_80h_clears_all_of_it() {
    let mut chip = chip("field2=1");
    (0..45).for_each(|_| chip.field(Field::Two, None));
    send(&mut chip, Field::Two, b"\x01\x03");
    assert_eq!(read(&mut chip, &[0x80]), [0x8F, 0x01, 0x03]);
    assert_eq!(read(&mut chip, &[0x80]), [0x00, 0x01, 0x03]);
}

#[test]
fn other_subaddresses_and_bits_do_nothing() {
    let mut chip = Saa5252::new();
    for address in [0x05, 0x7F, 0x80, 0x82, 0xFF] {
        chip.write(ADDRESS, &[address, 0xFF, 0xFF]).unwrap();
    }
    chip.write(ADDRESS, &[0x02, 0xF0, 0xE0]).unwrap();
    assert_eq!((chip.registers(), text(&chip).as_str()), (Registers::RESET, ""));
    assert_eq!(read(&mut chip, &[0x83]), [0, 0]);
}

#[test]
fn the_osd_column_overflows_into_the_row() {
    let mut chip = Saa5252::new();
    chip.write(ADDRESS, b"\x02\x0D\x1FAB").unwrap();
    assert_eq!([13, 14].map(|row| chip.screen().rows[row].visible()), [Some(31..32), Some(0..1)]);
    // Row 15 does not exist, and row 0 follows it.
    chip.write(ADDRESS, b"\x02\x0F\x1FxC").unwrap();
    assert_eq!(text(&chip), "CAB");
}

#[test]
fn osd_codes_are_attributes_special_and_standard_characters() {
    let mut chip = Saa5252::new();
    chip.write(ADDRESS, b"\x04\x09\x17\x19\x0E\x5C\x00\xC1").unwrap();
    let row = chip.screen().rows[0];
    assert_eq!((row.to_string().as_str(), row.get(2)), ("♪  é A", Symbol::TransparentSpace));
    let styles = row.cells().filter(|cell| cell.is_visible()).map(|cell| cell.style);
    let styles: Vec<_> =
        styles.map(|style| (style.colour, style.italic, style.underline)).collect();
    assert_eq!(
        styles,
        [(Colour::Red, false, true), (Colour::Red, true, false), (Colour::White, false, false)]
    );
}

#[test]
fn clear_erases_both_memories_once() {
    let mut chip = Saa5252::new();
    send(&mut chip, Field::One, b"\x14\x29Hi\x14\x20no");
    chip.write(ADDRESS, &[0x01, 0x80]).unwrap();
    assert_eq!(text(&chip), "");
    send(&mut chip, Field::One, b"ok\x14\x2F");
    chip.write(ADDRESS, &[0x00, 0x01]).unwrap();
    assert_eq!(text(&chip), "ok");
}

#[test]
fn the_driver_sets_and_reads_the_fields() {
    let mut driver = driver(Saa5252::new());
    driver.modify(|registers| registers.with_ch2(true).with_m(2)).unwrap();
    send(driver.bus_mut(), Field::One, b"\x1C\x29Hi");
    let read = driver.read_all().unwrap();
    assert_eq!(
        (read.por(), read.data_ready(), read.data1(), read.data2()),
        (true, true, b'H', b'i')
    );
    assert_eq!(text(driver.bus_mut()), "Hi");
    driver.modify(|registers| Ok(registers.with_clear(true))).unwrap();
    assert_eq!(text(driver.bus_mut()), "");
}
