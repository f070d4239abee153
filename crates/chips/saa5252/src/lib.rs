#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod acquisition;
pub mod analog;
mod chip;
mod control;
mod deprecated;
mod display;
pub mod geometry;
#[cfg(feature = "embedded-hal")]
mod hal;
mod page;
mod pins;
pub mod raster;
mod registers;

pub use cc608_display::{Character, Colour, Line, Screen};
pub use chip::Saa5252;
pub use display::Picture;
pub use featurebox_core::{LengthError, Rgb, Volts};
pub use featurebox_regmap::{ParseError, RegisterFile, SettingError};
#[cfg(feature = "embedded-hal")]
pub use hal::{Driver, DriverError, I2cError, driver};
pub use line21_slicer::{Backend, Field};
pub use pins::{Inputs, Outputs};
pub use registers::Registers;
pub use video_timing::sync::Scan;

/// The 7-bit I2C address, unless [another](Saa5252::with_address) is chosen.
pub const ADDRESS: u8 = 0x14;

/// The oscillator's frequency: one [`tick`](Saa5252::tick) is one of its cycles.
pub const CLOCK_HZ: u32 = 12_000_000;
