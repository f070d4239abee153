#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod analog;
mod chip;
mod control;
mod field;
pub mod graphics;
#[cfg(feature = "embedded-hal")]
mod hal;
mod pins;
pub mod raster;
mod registers;
mod run;

pub use chip::Saf7167ahw;
pub use featurebox_core::{LengthError, Plane, PlaneMut, Rgb, SettingError, Volts};
pub use featurebox_regmap::{ParseError, RegisterFile};
#[cfg(feature = "embedded-hal")]
pub use hal::{Driver, DriverError, I2cError, driver};
pub use pins::{Inputs, Outputs};
pub use pixel_bus::{Backend, Word};
pub use registers::Registers;

/// The chip's 7-bit I2C address.
pub const ADDRESS: u8 = 0x5F;
