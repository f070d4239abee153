//! Frames and sound to any container, through ffmpeg.

mod arguments;
mod channels;
mod encoder;
mod ffv1;
mod matroska;
mod options;
mod process;
mod recipe;
mod soundtrack;

pub(crate) use encoder::Encoder;
pub use options::SinkOptions;
pub(crate) use recipe::Recipe;
