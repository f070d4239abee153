#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod compress;
mod deprecated;
pub mod downsample;
mod grid;
pub mod mix;
pub mod sharpen;
pub mod shift;
mod taps;
pub mod upsample;
pub mod vertical;
pub mod zoom;

pub use featurebox_core::{Clocked, LengthError, Parity, Plane, SettingError, Yuv};
pub use featurebox_simd::{Backend, Form, Sample, depth};
pub use grid::{Factor, Siting};
pub use taps::Kernel;
