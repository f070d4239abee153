#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod analog;
mod chip;
mod control;
mod deprecated;
mod field;
mod filters;
mod history;
mod lines;
mod pins;
pub mod raster;
mod registers;
mod run;
mod timing;

pub use chip::Saa7158;
pub use featurebox_core::{LengthError, Plane, PlaneMut, SettingError, Volts, Yuv};
pub use featurebox_regmap::{ParseError, RegisterFile};
pub use linemem::LINE_WORDS;
pub use pins::{Codes, Inputs, Outputs};
pub use pixel_bus::Backend;
pub use registers::Registers;
