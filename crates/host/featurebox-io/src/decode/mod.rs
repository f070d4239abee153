//! Frames from any container, through ffmpeg.

mod changes;
mod decoder;
mod order;
mod origin;
mod pixels;

pub(crate) use decoder::Decoder;
pub(crate) use order::OneOrder;
pub use origin::Origin;
pub(crate) use pixels::{matrix_name, matrix_named};
