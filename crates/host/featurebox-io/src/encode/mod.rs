//! Frames and sound to any container, through ffmpeg.

mod arguments;
mod channels;
mod colour;
mod encoder;
mod ffv1;
mod matroska;
mod options;
mod process;
mod recipe;
mod soundtrack;
mod text;

pub(crate) use encoder::Encoder;
pub use options::SinkOptions;
pub(crate) use recipe::Recipe;
pub use text::TimedText;
pub(crate) use text::holds_text;
