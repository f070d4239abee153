#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod deprecated;
mod load;
pub mod response;
mod settings;
mod transfer;

pub use featurebox_core::{Clocked, Megahertz, Nanoseconds, SettingError, Volts};
pub use load::{Kilohms, Load};
pub use settings::Settings;
pub use transfer::Dac;

/// A ratio of two voltages.
pub type Ratio = fixed::types::I8F24;

/// An error in steps of the converter (LSB).
pub type Lsb = fixed::types::I8F24;

const MILLI: i64 = 1000;

/// `value * numerator / denominator`, rounded toward zero, for a ratio of at most 1.
#[inline]
fn share(value: Volts, numerator: i64, denominator: i64) -> Volts {
    Volts::from_bits((i64::from(value.to_bits()) * numerator / denominator) as i32)
}
