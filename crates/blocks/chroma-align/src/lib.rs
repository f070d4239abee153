#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod evidence;
mod fit;
mod gradients;
mod offset;

pub use evidence::Evidence;
pub use featurebox_core::{LengthError, Plane, PlaneMut, Yuv};
pub use featurebox_simd::{Backend, Form, Sample, depth};
pub use line_scaler::Siting;
pub use line_scaler::shift::Distance;
pub use offset::{Offset, correct};
