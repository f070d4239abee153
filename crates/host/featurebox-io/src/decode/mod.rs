//! Frames from any container, through ffmpeg.
//!
//! `video`, `cadence` and `captions` all take their pictures from `placed`, so they count the same
//! frames. Below it, `supply` gives the pictures as they are decoded, with their stamps and flags.

mod changes;
mod chapters;
mod decoded;
mod decoder;
mod origin;
mod pixels;
mod placed;
pub mod recording;
mod supply;
mod tape;
mod turn;

pub(crate) use chapters::chapters;
pub(crate) use decoder::Decoder;
pub use origin::Origin;
pub(crate) use pixels::{Framing, matrix_name, matrix_named};
pub(crate) use turn::turn_of;
