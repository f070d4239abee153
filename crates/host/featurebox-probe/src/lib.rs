#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod csv;
pub mod limits;
pub mod vcd;

mod fault;
