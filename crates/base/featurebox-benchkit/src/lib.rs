#![doc = include_str!("../README.md")]

#[cfg(feature = "criterion")]
mod bench;
mod picture;
mod scene;
mod size;

pub use std::hint::black_box;

#[cfg(feature = "criterion")]
pub use bench::Bench;
pub use featurebox_simd::{Backend, Sample};
pub use picture::{CLIP_VARIABLE, Picture};
pub use size::Size;

/// The runner of a form that takes no back end.
pub const PLAIN: &str = "plain";

/// The runner that copies as many bytes as a job reads and writes.
pub const MEMCPY: &str = "memcpy";
