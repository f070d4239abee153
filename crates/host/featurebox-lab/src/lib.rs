#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod blocks;
mod error;
pub mod plot;
pub mod vectors;

pub use error::{Error, Result};
