//! The user's ffmpeg and ffprobe, as child processes.

mod child;
mod ffprobe;
mod flags;
mod ledger;
mod log;
mod nut;
mod programs;
mod spread;
mod summary;
mod tap;
mod watched;

pub use child::{Child, Ended};
pub(crate) use flags::{BARE_STREAMS, Fields};
#[cfg(fuzzing)]
pub(crate) use ledger::Ledger;
pub(crate) use log::{PRINT_SIZE, Parser};
#[cfg(fuzzing)]
pub(crate) use nut::Nut;
pub use programs::{Ffmpeg, add_input};
pub(crate) use programs::{add_piped_input, extension, file_argument, is_picture};
pub(crate) use spread::key_frames;
pub use summary::{Stream, Summary, Video};
pub(crate) use tap::{Tap, Tapped};
pub use watched::Watched;
