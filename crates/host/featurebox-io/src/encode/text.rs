//! Subtitles and chapters, and the containers that hold them.

use std::ops::Range;
use std::path::Path;

use crate::ffmpeg::extension;

/// A subtitle, or a chapter with its title.
#[derive(Clone, Debug, PartialEq)]
pub struct TimedText {
    /// When it applies, in seconds from the output's first frame.
    pub seconds: Range<f64>,
    /// Its words. A subtitle may have the markup of SubRip.
    pub text: String,
}

/// ffmpeg's name for the codec that subtitles have in `path`, if it can hold any.
pub(super) fn subtitle_codec(path: &Path) -> Option<&'static str> {
    match extension(path).as_str() {
        "mkv" => Some("copy"),
        "mp4" | "m4v" | "mov" => Some("mov_text"),
        "webm" => Some("webvtt"),
        _ => None,
    }
}

/// Whether `path` names a container that holds subtitles and chapters.
pub(crate) fn holds_text(path: &Path) -> bool {
    subtitle_codec(path).is_some()
}
