#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod combing;
mod noise;
pub mod reference;
mod sums;
mod thumbnail;

pub use combing::{neighbours, weaves, zigzag};
pub use featurebox_core::{LengthError, Parity, Plane, PlaneMut};
pub use featurebox_simd::{Backend, Sample};
pub use noise::noise_floor;
pub use sums::{Combing, Fit, Neighbours, Weaves, ZIGZAG_ROWS};
pub use thumbnail::{thumbnail, thumbnail_size};
