#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod fields;
mod kernel;
mod plain;
mod rows;
mod settings;
mod table;
mod weights;
mod window;

pub use featurebox_core::{FieldOrder, LengthError, Parity, Plane, PlaneMut};
pub use featurebox_simd::{Backend, Sample, depth};
pub use fields::{Fields, field};
pub use kernel::line;
pub use plain::reference;
pub use rows::Rows;
pub use settings::Settings;
pub use window::Window;

/// The inputs of the filter at one sample, for fitting its weights to other footage.
pub mod fitting {
    pub use crate::plain::{Analysis, CLASSES, TERMS, Table, analyse};
}
