#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod conceal;
mod find;
mod frames;
mod marks;
mod moving;
mod seed;

pub use conceal::conceal;
pub use featurebox_core::{LengthError, Plane, PlaneMut, SettingError};
pub use featurebox_simd::{Backend, Form, Sample, depth};
pub use find::{Settings, Streak, find};
pub use frames::Frames;
