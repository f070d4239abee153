//! Both ends of an `embedded-hal` bus: the chip as a bus, and a driver for any bus.

pub use bus_protocols::i2c::Error as I2cError;
use bus_protocols::i2c::{Controller, Lines};
use embedded_hal::i2c::{ErrorType, I2c, Operation};
pub use featurebox_regmap::DriverError;

use crate::{ADDRESS, Inputs, Registers, Saf7167ahw};

/// Sets the fields of a SAF7167AHW, real or modelled.
pub type Driver<Bus> = featurebox_regmap::Driver<Bus, Registers>;

/// A driver for the chip on `bus`.
pub fn driver<Bus: I2c>(bus: Bus) -> Driver<Bus> {
    Driver::new(bus, ADDRESS)
}

impl ErrorType for Saf7167ahw {
    type Error = I2cError;
}

/// A bus with this chip on it. Each bit crosses the pins while PCLK runs and VCLK stands still.
impl I2c for Saf7167ahw {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2cError> {
        Controller::new(2).transaction(address, operations, |Lines { scl, sda }| {
            let sda = self.tick_pclk(Inputs { scl, sda, ..Inputs::default() }).sda_out;
            Lines { scl: true, sda }
        })
    }
}
