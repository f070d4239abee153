#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod filter;
mod line;
mod settings;

pub use featurebox_core::{Clocked, LengthError, SettingError};
pub use featurebox_simd::{Backend, Sample, depth};
pub use filter::{Filter, Input, Output};
pub use line::{chroma_factors, line};
pub use settings::Settings;

/// K, the share of the new sample in the output: 0 to 1, in sixteenths.
pub type Factor = fixed::types::U4F4;

/// What the measured motion is multiplied by: 0 to 2, in quarters.
pub type Gain = fixed::types::U6F2;

/// An amount of motion, in 8-bit codes.
pub type Motion = fixed::types::U6F2;

/// A K of 1, in sixteenths.
const WHOLE: u8 = 16;

/// The farthest tap.
const REACH: usize = 2;
