//! The registers with their side effects, and the I2C device in front of them.

use core::ops::RangeInclusive;

use bus_protocols::i2c::Device;
use cc608_decoder::{Service, has_odd_parity, xds};

use crate::acquisition::Data;
use crate::page::Page;
use crate::{Field, RegisterFile, Registers};

const CONTROL_2: u8 = 0x01;
const ROW: u8 = 0x02;
const COLUMN: u8 = 0x03;
const OSD: u8 = 0x04;
const STATUS: u8 = 0x80;
const WRITABLE: RangeInclusive<u8> = 0x00..=OSD;
const READABLE: RangeInclusive<u8> = STATUS..=0x82;

/// The display modes of Table 8.
pub(crate) mod mode {
    pub(crate) const TEXT: u8 = 1;
    pub(crate) const CAPTIONS: u8 = 2;
    pub(crate) const ENHANCED: u8 = 3;
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Control {
    pub(crate) address: u8,
    pub(crate) registers: Registers,
    pub(crate) page: Page,
    xds: xds::Detector,
    write_at: u8,
    read_at: u8,
}

impl Control {
    pub(crate) const fn new(address: u8) -> Self {
        let (registers, page, xds) = (Registers::RESET, Page::new(), xds::Detector::new());
        Self { address, registers, page, xds, write_at: *WRITABLE.start(), read_at: STATUS }
    }

    pub(crate) fn set_registers(&mut self, registers: Registers) {
        for (address, data) in registers.writes() {
            self.registers.write(address, data);
        }
        self.registers = self.registers.with_clear(registers.clear());
        self.obey();
        if registers.osd() != 0 {
            self.write_register(OSD, registers.osd());
        }
    }

    pub(crate) fn write_register(&mut self, address: u8, data: u8) {
        self.registers.write(address, data);
        match address {
            ..=CONTROL_2 => self.obey(),
            OSD => self.store_osd(),
            _ => {}
        }
    }

    pub(crate) fn read_register(&mut self, address: u8) -> u8 {
        let byte = self.registers.read(address).unwrap_or(0);
        if address == STATUS {
            self.registers.set_byte(STATUS, 0);
        }
        self.registers = self.registers.with_data_ready(false);
        byte
    }

    /// Acts on the two control bytes.
    fn obey(&mut self) {
        let registers = self.registers;
        if !registers.acq_off() {
            let text = registers.m() == mode::TEXT;
            self.page.decoder.select(Service::select(text, registers.field2(), registers.ch2()));
        }
        if registers.clear() {
            self.page.decoder.erase();
            self.registers = registers.with_clear(false);
        }
    }

    fn store_osd(&mut self) {
        let registers = &mut self.registers;
        self.page.store(registers.row(), registers.col(), registers.osd());
        // Each register drops the bits that it does not have, and so wraps.
        registers.write(COLUMN, registers.col() + 1);
        registers.write(ROW, registers.row() + u8::from(registers.col() == 0));
        registers.write(OSD, 0);
    }

    /// Takes what a field carried.
    pub(crate) fn receive(&mut self, (field, pair): Data) {
        let in_field_2 = field == Field::Two;
        let is_xds = in_field_2 && self.xds.step(pair);
        let selected = in_field_2 == self.registers.field2();
        if self.registers.acq_off() || !(selected || self.registers.wide()) {
            return;
        }
        if selected {
            self.page.decode(pair);
        }
        if !self.page.decoder.is_enabled() {
            self.registers = self.registers.with_parity_shutdown(true);
        }
        if let Some(pair) = pair {
            for (address, byte) in (STATUS + 1..).zip(pair) {
                self.registers.set_byte(address, byte);
            }
            self.registers = (self.registers.with_data_ready(true))
                .with_from_field2(in_field_2)
                .with_eds(is_xds)
                .with_parity_error1(!has_odd_parity(pair[0]))
                .with_parity_error2(!has_odd_parity(pair[1]));
        }
    }
}

/// Gives `pointer`, and moves it on if it is within `range` and not at its end.
fn advance(pointer: &mut u8, range: RangeInclusive<u8>) -> u8 {
    let address = *pointer;
    if (*range.start()..*range.end()).contains(&address) {
        *pointer += 1;
    }
    address
}

impl Device for Control {
    fn select(&mut self, address: u8, _read: bool) -> bool {
        address == self.address
    }

    fn subaddress(&mut self, address: u8) -> bool {
        self.write_at = address;
        if address >= STATUS {
            self.read_at = address;
        }
        true
    }

    fn write(&mut self, data: u8) -> bool {
        let address = advance(&mut self.write_at, WRITABLE);
        self.write_register(address, data);
        true
    }

    fn read(&mut self) -> u8 {
        let address = advance(&mut self.read_at, READABLE);
        self.read_register(address)
    }
}
