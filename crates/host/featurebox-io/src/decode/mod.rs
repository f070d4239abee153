//! Frames from any container, through ffmpeg.

mod changes;
mod container;
mod decoder;
mod order;
mod pixels;

pub(crate) use container::Container;
pub(crate) use decoder::Decoder;
pub(crate) use order::OneOrder;
pub(crate) use pixels::{matrix_name, matrix_named};
