//! The chip as an `embedded-hal` I2C bus, and a driver for such a bus.

use bus_protocols::i2c::Controller;
pub use bus_protocols::i2c::Error as I2cError;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
pub use featurebox_regmap::DriverError;

use crate::{ADDRESS, Registers, Saa4977h};

/// A typed driver for the chip on any I2C bus.
///
/// For real silicon, change only the fields in 30H to 3FH, with `modify`. `write_all` and `read_all`
/// also use the registers from 40H up, which only the model has.
pub type Driver<Bus> = featurebox_regmap::Driver<Bus, Registers>;

/// A driver for the chip on `bus`.
pub fn driver<Bus: I2c>(bus: Bus) -> Driver<Bus> {
    Driver::new(bus, ADDRESS)
}

impl ErrorType for Saa4977h {
    type Error = I2cError;
}

/// A bus with only this chip on it. Transfers run bit by bit, while the rest of the chip stands still.
impl I2c for Saa4977h {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2cError> {
        Controller::new(1).transaction(address, operations, |lines| {
            self.i2c.step(lines, &mut self.control);
            self.i2c.drive()
        })
    }
}
