#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod bus;
pub mod csv;
pub mod limits;
pub mod regs;
pub mod sim;
pub mod vcd;

mod capture;
mod chip;
mod fault;

pub use chip::{Chip, UnknownChip};
