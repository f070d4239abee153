#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod backend;
#[doc(hidden)]
pub mod lanes;
mod sample;

pub use backend::{Backend, BackendError};
pub use sample::Sample;
