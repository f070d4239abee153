//! Frames and sound to any container, through ffmpeg.

mod arguments;
mod encoder;
mod matroska;
mod recipe;

pub(crate) use encoder::Encoder;
pub(crate) use recipe::Recipe;
