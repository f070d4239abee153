#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod clock;
mod pair;
pub mod render;
pub use featurebox_io::timecode;

pub use clock::{Clock, Offset, OffsetError};
pub use line21_slicer::Field;
pub use pair::Pair;
