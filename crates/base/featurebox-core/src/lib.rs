#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod colour;
mod error;
mod field;
mod plane;
mod random;
mod sampling;

pub use colour::{Rgb, Uv, Yuv};
pub use error::{LengthError, SettingError};
pub use field::{FieldOrder, Parity};
pub use plane::{Plane, PlaneMut};
pub use random::SplitMix64;
pub use sampling::Sampling;

/// A voltage, in steps of about 60 nV.
pub type Volts = fixed::types::I8F24;
