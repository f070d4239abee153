#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod bus;
pub mod csv;
pub mod limits;
pub mod vcd;

mod capture;
mod fault;
