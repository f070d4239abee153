//! What to do to a video.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::PathBuf;

use featurebox_io::{Ratio, Scan, SinkOptions, SourceOptions};

use crate::{Backend, StageSpec};

/// What to do to a video.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The stages, in order.
    pub stages: Vec<StageSpec>,
    /// How the input is scanned, whatever its flags and pictures say.
    pub scan: Option<Scan>,
    /// Whether, without `scan`, all the pictures are read first and overrule the flags.
    pub follows_pictures: bool,
    /// The shape of the output's pictures, such as 4:3, whatever the input says.
    pub aspect: Option<Ratio>,
    /// Whether each chapter of a DV tape goes to a file of its own: `tape.001.mkv` for `tape.mkv`.
    pub split: bool,
    /// Where to write a [`Report`](crate::Report) as JSON, however the run ends.
    pub report: Option<PathBuf>,
    /// Whether to put the input on the left of the result.
    pub compare: bool,
    /// How many frames to work on at once. With 1, everything runs on the caller's thread.
    pub threads: NonZeroUsize,
    /// The SIMD level.
    pub backend: Backend,
    /// Which part of the input to read, and how.
    pub source: SourceOptions,
    /// How to write the output. With [`SinkOptions::access`], the rows that are no picture are also
    /// cut off or hidden, the aspect ratio is set, and captions become subtitles.
    pub sink: SinkOptions,
}

impl Options {
    /// `stages` on every core, with the best SIMD level.
    pub fn new(stages: Vec<StageSpec>) -> Self {
        Self {
            stages,
            scan: None,
            follows_pictures: false,
            aspect: None,
            split: false,
            report: None,
            compare: false,
            threads: std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            backend: Backend::detect(),
            source: SourceOptions::default(),
            sink: SinkOptions::default(),
        }
    }

    /// The input frames that are asked for.
    pub(crate) fn wanted(&self) -> Range<u64> {
        let SourceOptions { start, frames, .. } = self.source;
        start..frames.map_or(u64::MAX, |frames| start.saturating_add(frames))
    }
}
