//! Frames and sound to any container, through ffmpeg.

mod arguments;
mod encoder;
mod matroska;
mod options;
mod recipe;

pub(crate) use encoder::Encoder;
pub use options::SinkOptions;
pub(crate) use recipe::Recipe;
