#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod channel;
pub mod clamp;
pub mod correction;
mod deprecated;
mod gain;
pub mod overload;
mod prefilter;
mod quantiser;

pub use channel::{Channel, Settings};
pub use dac_model::Lsb;
pub use featurebox_core::{Clocked, SettingError, Volts};
pub use gain::{Factor, Gain};
pub use prefilter::Prefilter;
pub use quantiser::Quantiser;

/// The time base of the analog parts, in steps a second: four for each 16 MHz sample.
pub const STEPS_PER_SECOND: u32 = 64_000_000;

/// The code of the middle of the range, where U and V are clamped.
const CENTRE: u8 = 128;

/// The value of a two's complement code of `bits` bits.
const fn signed(code: u16, bits: u32) -> i16 {
    (code << (u16::BITS - bits)).cast_signed() >> (u16::BITS - bits)
}
