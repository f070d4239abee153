//! A file that ffmpeg reads.

use std::path::Path;

use featurebox_io::Ratio;
use featurebox_io::ffmpeg::Summary;
use featurebox_io::recording::Recording;

use crate::source::Options;

/// A file and what it holds.
pub(super) struct Container<'a> {
    pub(super) path: &'a Path,
    pub(super) name: String,
    pub(super) recording: Recording,
    pub(super) options: &'a Options,
}

impl Container<'_> {
    pub(super) const fn summary(&self) -> &Summary {
        self.recording.summary()
    }

    pub(super) fn picture_rate(&self) -> Ratio {
        self.summary().video.as_ref().map_or(Ratio::NTSC, |video| video.rate.snapped())
    }

    /// Its length in frames of `rate`, if it states one.
    pub(super) fn length(&self, rate: Ratio) -> Option<u64> {
        self.summary().duration.map(|seconds| (seconds * rate.to_f64()).round() as u64)
    }
}
