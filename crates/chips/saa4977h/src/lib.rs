#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod registers;

pub use featurebox_regmap::{RegisterFile, SettingError};
pub use registers::Registers;

/// The 7-bit I2C address.
pub const ADDRESS: u8 = 0x34;
