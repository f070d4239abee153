#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod bus;
mod instruction;
mod interrupts;
mod mcu;
mod processor;
mod rom;
mod timers;

pub use mcu::Mcu;
pub use rom::{Rom, RomError};
