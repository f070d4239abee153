#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod designs;
mod measure;
mod noise;
mod passes;
mod residual;
mod weights;

pub use fixed::types::{I2F14, U8F8};
pub use measure::measure;
pub use motion_search::{
    Around, Backend, Form, LengthError, Parity, Picture, Plane, PlaneMut, Sample, Scene, Shape,
    Subsampling, depth,
};
pub use noise::Noise;
pub use passes::{first_pass, second_pass, second_pass_of_field};

/// The two passes' designs and inputs, and the first with other weights, for fitting them again.
pub mod fitting {
    pub use crate::designs::{FIRST, SECOND};
    pub use crate::noise::settings;
    pub use crate::passes::{Networks, first_pass_with};
}
