#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod backend;
pub mod depth;
mod form;
pub mod lanes;
mod sample;

pub use backend::{Backend, BackendError};
pub use form::Form;
pub use sample::Sample;
