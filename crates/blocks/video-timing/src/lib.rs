#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod acquisition;
mod deprecated;
pub mod display;
pub mod pll;
mod settings;
pub mod sync;
mod window;

pub use featurebox_core::{Megahertz, SettingError, Volts};
pub use window::Window;
