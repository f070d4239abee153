//! Frames from any container, through ffmpeg.

mod container;
mod decoder;
mod pixels;

pub(crate) use container::Container;
pub(crate) use decoder::Decoder;
pub(crate) use pixels::matrix_named;
