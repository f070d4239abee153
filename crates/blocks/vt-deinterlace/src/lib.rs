#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod fields;
mod kernel;
mod plain;
mod rows;
mod settings;
mod weights;

pub use featurebox_core::{LengthError, Parity, Plane, PlaneMut};
pub use featurebox_simd::{Backend, Sample};
pub use fields::{Fields, field};
pub use kernel::line;
pub use plain::reference;
pub use rows::Rows;
pub use settings::Settings;

/// What the fitting of the weights needs to see. Not part of the stable API.
#[doc(hidden)]
pub mod fitting {
    pub use crate::plain::{Analysis, CLASSES, TERMS, Table, analyse};
}
