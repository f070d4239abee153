#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod difference;
mod plain;
mod rows;
pub mod saa7158;
mod sequence;

pub use featurebox_core::{Clocked, LengthError, Plane, SettingError};
pub use featurebox_simd::{Backend, Sample, depth};
pub use plain::{line, step};
pub use rows::Rows;
pub use sequence::{Field, Sequence, Slot};
