//! A file that ffmpeg reads.

use std::path::Path;

use featurebox_io::ffmpeg::Summary;

use crate::source::Options;

/// A file and what ffprobe says of it.
pub(super) struct Container<'a> {
    pub(super) path: &'a Path,
    pub(super) name: String,
    pub(super) summary: Summary,
    pub(super) options: &'a Options,
}
