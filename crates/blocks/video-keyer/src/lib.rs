#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod analog;
mod deprecated;
pub mod key;
pub mod overlay;
pub mod panels;

pub use featurebox_core::{Clocked, LengthError, SettingError, Volts};
pub use featurebox_simd::{Backend, Sample, depth};
