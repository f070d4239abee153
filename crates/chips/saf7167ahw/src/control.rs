//! The registers as the I2C bus reaches them.

use bus_protocols::i2c::Device;
use featurebox_core::saved_state;
use matrix601::Range;
use video_keyer::key;

use crate::{ADDRESS, RegisterFile, Registers};

pub(crate) const MATRIX: matrix601::Settings =
    matrix601::Settings::new(Range::Studio, Range::Studio);

/// The registers, with what they mean worked out once for each write.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Control {
    pub(crate) registers: Registers,
    pub(crate) bus: Option<pixel_bus::Settings>,
    pub(crate) key: key::Settings,
    subaddress: u8,
}

saved_state! {
    impl[] Control, "the SAF7167AHW's settings", version 1:
    { registers, subaddress } => Self { subaddress, ..Self::new(registers) }
}

impl Control {
    pub(crate) fn new(registers: Registers) -> Self {
        Self { registers, bus: registers.bus(), key: registers.key(), subaddress: 0 }
    }

    pub(crate) fn set(&mut self, registers: Registers) {
        *self = Self { subaddress: self.subaddress, ..Self::new(registers) };
    }

    pub(crate) fn write_register(&mut self, address: u8, data: u8) {
        self.registers.write(address, data);
        self.set(self.registers);
    }
}

impl Device for Control {
    fn select(&mut self, address: u8, read: bool) -> bool {
        address == ADDRESS && !read
    }

    fn subaddress(&mut self, byte: u8) -> bool {
        self.subaddress = byte;
        true
    }

    fn write(&mut self, byte: u8) -> bool {
        self.write_register(self.subaddress, byte);
        self.subaddress = self.subaddress.saturating_add(1);
        true
    }

    /// A read is never acknowledged, so SDA stays released.
    fn read(&mut self) -> u8 {
        u8::MAX
    }
}
