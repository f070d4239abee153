#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod catalogue;
mod error;
mod models;
pub mod plot;
pub mod vectors;

pub use error::{Error, Result};
