#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod acquisition;
pub mod display;
pub mod pll;
mod settings;
pub mod sync;
mod window;

pub use featurebox_core::{SettingError, Volts};
pub use window::Window;
