#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod deprecated;
mod kernel;
pub mod saa4977h;
pub mod saa7158;
mod scale;
mod taps;

pub use featurebox_core::{Clocked, LengthError, SettingError};
pub use featurebox_simd::{Backend, Sample, depth};

/// The weight of a filter, or the share by which a signal is reduced: 0 to 1, in sixteenths.
pub type Weight = fixed::types::U4F4;

/// A signal level, in whole steps of the 10-bit scale.
pub type Level = fixed::types::U8F0;

/// A distance along the line, in whole pixels.
pub type Pixels = fixed::types::U8F0;
