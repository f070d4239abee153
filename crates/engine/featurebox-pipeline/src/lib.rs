#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod analysis;
mod frame;

pub use featurebox_core::{FieldOrder, Plane, PlaneMut, Uv, Yuv};
pub use featurebox_simd::Backend;
pub use frame::{Format, Frame, Layout, Matrix, Preview, Range, Ratio, Scan, Siting};
