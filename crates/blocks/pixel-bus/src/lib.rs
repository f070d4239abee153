#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod bt656;
mod coding;
mod format;
pub mod framebuffer;
mod gather;
mod line;
pub mod nibbles;
mod reader;
pub mod rgb565;
pub mod words;

pub use coding::Coding;
pub use featurebox_core::{Clocked, FieldOrder, LengthError, Rgb, Uv, Yuv};
pub use featurebox_simd::Backend;
pub use format::{Format, Settings, Word};
pub use line::{pack, repeat, unpack};
pub use reader::Reader;
