//! What is left of a video that was cut short.

use std::path::PathBuf;

use crate::{Error, Result};

/// What is left of a video that was cut short.
#[derive(Debug)]
#[non_exhaustive]
pub struct Kept {
    /// The file, unless the output was a stream or nothing of it can be played.
    pub path: Option<PathBuf>,
    /// How many whole frames it holds. That is unknown after ffmpeg has failed.
    pub frames: Option<u64>,
    /// Whether the sound breaks off elsewhere than at the end of a picture or of the input.
    pub lacks_sound: bool,
    /// What went wrong in ending the file.
    pub failure: Option<Error>,
}

impl Kept {
    pub(crate) fn new(path: Result<Option<PathBuf>>, frames: u64) -> Self {
        let frames = path.is_ok().then_some(frames);
        let (path, failure) = path.map_or_else(|error| (None, Some(error)), |path| (path, None));
        Self { path, frames, lacks_sound: false, failure }
    }
}
