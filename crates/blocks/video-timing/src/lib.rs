#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod acquisition;
pub mod display;
pub mod pll;
pub mod sync;
mod window;

pub use featurebox_core::SettingError;
pub use window::Window;
