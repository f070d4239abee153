//! A file that ffmpeg reads: what holds for all of it, and how to get at its streams.

mod described;
mod file;

pub(crate) use described::Description;
pub(crate) use file::{AS_STAMPED, Container};
