//! A typed I2C driver for any declared map.

use core::fmt;

use embedded_hal::i2c::I2c;

use crate::file::{load, on_bus, store};
use crate::{Access, RegisterFile, SettingError};

/// The most registers fetched in one transfer.
const LONGEST_READ: usize = 32;

/// Programs a chip whose transfers are a subaddress followed by data bytes, with auto-increment.
///
/// It keeps a copy of the registers, because many of them cannot be read back. The copy starts at the
/// reset values: call [`write_all`](Self::write_all) first if the chip may hold others.
#[derive(Clone, Debug)]
pub struct Driver<Bus, Registers> {
    bus: Bus,
    address: u8,
    registers: Registers,
}

/// Why [`Driver::modify`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DriverError<E> {
    /// The bus failed.
    Bus(E),
    /// A value did not fit its field. Nothing was sent.
    Setting(SettingError),
}

impl<E: fmt::Debug> fmt::Display for DriverError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the I2C transfer failed: {error:?}"),
            Self::Setting(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for DriverError<E> {}

impl<Bus: I2c, Registers: RegisterFile + Copy + Default> Driver<Bus, Registers> {
    /// A driver for the chip at a 7-bit `address`. Nothing is sent yet.
    pub fn new(bus: Bus, address: u8) -> Self {
        Self { bus, address, registers: Registers::default() }
    }

    /// The registers as last written or read.
    pub fn registers(&self) -> Registers {
        self.registers
    }

    /// Sends every setting, whatever the chip is thought to hold.
    pub fn write_all(&mut self, registers: Registers) -> Result<(), Bus::Error> {
        registers.writes().try_for_each(|(address, data)| self.write_register(address, data))
    }

    /// Changes fields, as in `driver.modify(|r| r.with_gain(3))`, and sends the registers that differ.
    ///
    /// An [`Access::Action`] field is sent when it is not 0, and is 0 again afterwards. To send an
    /// action whose code is 0, use [`write_register`](Self::write_register).
    pub fn modify(
        &mut self,
        change: impl FnOnce(Registers) -> Result<Registers, SettingError>,
    ) -> Result<(), DriverError<Bus::Error>> {
        let wanted = change(self.registers).map_err(DriverError::Setting)?;
        for address in wanted.map().addresses() {
            let held = load(&self.registers, address, Access::is_writable);
            let byte = load(&wanted, address, Access::is_writable);
            if let Some(byte) = byte.filter(|_| byte != held) {
                let (address, data) = on_bus(wanted.map(), address, byte);
                self.write_register(address, data).map_err(DriverError::Bus)?;
            }
        }
        Ok(())
    }

    /// Sends one raw byte to one subaddress.
    pub fn write_register(&mut self, address: u8, data: u8) -> Result<(), Bus::Error> {
        self.bus.write(self.address, &[address, data])?;
        self.registers.write(address, data);
        store(&mut self.registers, address, 0, |access| access == Access::Action);
        Ok(())
    }

    /// Reads every readable register. Neighbours come in one transfer, so that they belong together.
    pub fn read_all(&mut self) -> Result<Registers, Bus::Error> {
        let held = self.registers;
        let mut readable = (0..=u8::MAX).filter(|&address| held.read(address).is_some()).peekable();
        while let Some(first) = readable.next() {
            let mut count = 1;
            while count < LONGEST_READ
                && readable.next_if(|&next| usize::from(next - first) == count).is_some()
            {
                count += 1;
            }
            let bytes = &mut [0; LONGEST_READ][..count];
            self.bus.write_read(self.address, &[first], bytes)?;
            for (address, &mut byte) in (first..=u8::MAX).zip(bytes) {
                store(&mut self.registers, address, byte, Access::is_readable);
            }
        }
        Ok(self.registers)
    }

    /// The bus, for transfers of the caller's own.
    pub fn bus_mut(&mut self) -> &mut Bus {
        &mut self.bus
    }

    /// Gives the bus back.
    pub fn release(self) -> Bus {
        self.bus
    }
}
