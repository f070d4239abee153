#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod memory;
mod reducer;
mod socket;
pub mod tv1994;
pub mod tv2000;
pub mod tv2000_motion;
pub mod tv2000_nr;

pub use featurebox_core::{FieldOrder, LengthError, Plane, PlaneMut, Yuv};
pub use featurebox_simd::Backend;
pub use memory::WriteBus;
pub use {saa4977h, saa7158};
