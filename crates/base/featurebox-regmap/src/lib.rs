#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod declare;
#[cfg(feature = "embedded-hal")]
mod driver;
mod file;
mod parse;
#[cfg(feature = "serde")]
mod saved;
mod table;
mod versioned;

#[cfg(feature = "embedded-hal")]
pub use driver::{Driver, DriverError};
pub use featurebox_core::SettingError;
pub use file::RegisterFile;
pub use parse::{ParseError, parse_number};
#[cfg(feature = "serde")]
pub use saved::Saved;
pub use table::{Access, Bits, Field, Map};
