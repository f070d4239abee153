#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod deprecated;
pub mod mild;
mod read;
mod run;
pub mod saa4977h;
pub mod saa7158;
mod sampling;
mod shift;
mod strip;

pub use featurebox_core::{Clocked, LengthError, Sampling, SettingError, Uv};
pub use featurebox_simd::{Backend, Sample, depth};
