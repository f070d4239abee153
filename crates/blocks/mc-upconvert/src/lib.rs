#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod blend;
mod midpoint;
mod paths;

pub use midpoint::{Midpoint, scratch_len};
pub use motion_search::{
    Around, Backend, Form, LengthError, Picture, Plane, PlaneMut, Sample, Scene, Shape,
    Subsampling, depth,
};
