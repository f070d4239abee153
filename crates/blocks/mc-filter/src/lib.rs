#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod design;
mod kernel;
mod measure;
mod network;
mod pass;
mod plain;

pub use design::Design;
pub use measure::{At, Measure};
pub use motion_search;
pub use network::Network;
pub use pass::Pass;
pub use plain::{CELL, Cell};
