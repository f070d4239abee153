#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod kernel;
pub mod saa4977h;
pub mod saa7158;
mod scale;
mod taps;

pub use featurebox_core::{LengthError, SettingError};
pub use featurebox_simd::{Backend, Sample};

/// The weight of a filter, or the share by which a signal is reduced: 0 to 1, in sixteenths.
pub type Weight = fixed::types::U4F4;
