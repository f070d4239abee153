#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod clock;
mod pair;
pub mod render;

pub use clock::Clock;
pub use line21_slicer::Field;
pub use pair::Pair;
