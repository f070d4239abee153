#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod clip;
mod matrix;
mod run;
mod scenes;
mod tape;

pub use clip::Clip;
pub use matrix::Matrix;
pub use scenes::generated;
pub use tape::{Label, Tape};
