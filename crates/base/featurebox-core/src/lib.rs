#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod clocked;
mod colour;
mod decimal;
mod error;
mod field;
mod plane;
mod random;
pub mod run;
mod sampling;
pub mod save;
mod setting;

pub use clocked::Clocked;
pub use colour::{Rgb, Uv, Yuv};
pub use decimal::{Decimal, Megahertz, Nanoseconds};
pub use error::{LengthError, SettingError};
pub use field::{FieldOrder, Parity};
pub use plane::{Plane, PlaneMut};
pub use random::SplitMix64;
pub use sampling::Sampling;
pub use setting::Codes;

/// A voltage, in steps of about 60 nV.
pub type Volts = fixed::types::I8F24;
