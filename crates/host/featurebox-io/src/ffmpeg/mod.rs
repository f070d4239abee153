//! The user's ffmpeg and ffprobe, as child processes.

mod child;
mod container;
#[cfg(fuzzing)]
pub mod fuzzing;
mod log;
mod programs;
mod summary;
mod tap;
mod watched;

pub use child::{Child, Ended};
pub(crate) use container::Container;
pub(crate) use log::{Kind, Picture};
pub use programs::{Ffmpeg, add_input};
pub(crate) use programs::{extension, file_argument, is_picture};
pub use summary::{Stream, Summary, Video};
pub(crate) use tap::Tap;
pub use watched::Watched;
