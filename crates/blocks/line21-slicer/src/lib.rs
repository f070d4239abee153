#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod assign;
mod causal;
mod decide;
mod deprecated;
mod field;
mod fit;
mod grid;
mod modulator;
mod pool;
mod reread;
mod row;
mod scan;
mod settings;
mod slicer;
mod streak;
mod wave;

pub use featurebox_core::{LengthError, Megahertz, Plane, SettingError};
pub use featurebox_simd::{Backend, Sample, depth};

pub use assign::{Found, Frame};
pub use causal::{Causal, Window};
pub use decide::Reading;
pub use field::Field;
pub use modulator::{Microseconds, Modulator};
pub use row::{line, reference};
pub use settings::{FieldRule, Settings, Standard};
pub use slicer::{Slicer, Slot};
