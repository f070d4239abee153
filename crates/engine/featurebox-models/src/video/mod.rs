//! A chip or a board between a video and a screen.
//!
//! A [`Bench`] makes the pins' stimulus from each frame, clocks the model, and makes pictures of its
//! output pins.

mod bench;
mod signals;

pub use bench::Bench;
pub use signals::{Clip, Edge, Frame, Picture, Screen};
