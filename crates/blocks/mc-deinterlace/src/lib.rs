#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod designs;
mod passes;
mod weights;

pub use motion_search::{
    Around, Backend, Form, LengthError, Parity, Picture, Plane, PlaneMut, Sample, Scene, Shape,
    Subsampling, depth,
};
pub use passes::{first_pass, second_pass};
/// The de-interlacer whose frames the first pass starts from.
pub use vt_deinterlace as draft;

/// The three filters' designs, and the first pass with other weights, for fitting them again.
pub mod fitting {
    pub use crate::designs::{CHROMA, FIRST, SECOND};
    pub use crate::passes::first_pass_with;
}
