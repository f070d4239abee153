//! Both ends of an `embedded-hal` bus: the chip as a bus, and a driver for any bus.

use bus_protocols::i2c::Controller;
pub use bus_protocols::i2c::Error as I2cError;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
pub use featurebox_regmap::DriverError;

use crate::{ADDRESS, Registers, Saa5252};

/// Sets and reads the fields of an SAA5252, real or modelled.
///
/// `read_all` fetches the status and both data bytes in one transfer. Send OSD codes with
/// `write_register(4, code)`. The chip moves `row` and `col` on by itself, unknown to the driver, so
/// place the next text with `write_register` too.
pub type Driver<Bus> = featurebox_regmap::Driver<Bus, Registers>;

/// A driver for the chip at [`ADDRESS`] on `bus`.
pub fn driver<Bus: I2c>(bus: Bus) -> Driver<Bus> {
    Driver::new(bus, ADDRESS)
}

impl ErrorType for Saa5252 {
    type Error = I2cError;
}

/// A bus with this chip on it. Each bit crosses the I2C interface while the video stands still.
impl I2c for Saa5252 {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2cError> {
        Controller::new(2).transaction(address, operations, |lines| self.tick_bus(lines))
    }
}
