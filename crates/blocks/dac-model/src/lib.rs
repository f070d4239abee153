#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod load;
pub mod response;
mod transfer;

pub use featurebox_core::{SettingError, Volts};
pub use load::Load;
pub use transfer::{Dac, Settings};

const MILLI: i64 = 1000;

/// `value * numerator / denominator`, rounded toward zero, for a ratio of at most 1.
#[inline]
fn share(value: Volts, numerator: i64, denominator: i64) -> Volts {
    Volts::from_bits((i64::from(value.to_bits()) * numerator / denominator) as i32)
}

/// A count of thousandths, of less than 128 000, rounded toward zero.
fn thousandths(count: i64) -> fixed::types::I8F24 {
    Volts::from_bits(((count << Volts::FRAC_NBITS) / MILLI) as i32)
}
