#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod agreement;
mod bend;
mod border;
mod edges;
pub mod head_switch;
mod jitter;
mod measure;
mod mismatch;
mod row;
mod solve;

pub use featurebox_core::{LengthError, Plane, PlaneMut, SettingError};
pub use featurebox_simd::{Backend, Form, Sample, depth};
pub use jitter::{Jitter, correct};
pub use measure::{Settings, measure, scratch_len};
pub use row::{Pixels, Row};
