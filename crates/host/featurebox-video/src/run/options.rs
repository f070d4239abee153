//! What to do to a video.

use std::num::NonZeroUsize;

use featurebox_io::{Scan, SinkOptions, SourceOptions};

use crate::{Backend, StageSpec};

/// What to do to a video.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The stages, in order.
    pub stages: Vec<StageSpec>,
    /// How the input is scanned, whatever its flags and pictures say.
    pub scan: Option<Scan>,
    /// Whether to put the input on the left of the result.
    pub compare: bool,
    /// How many frames to work on at once. With 1, everything runs on the caller's thread.
    pub threads: NonZeroUsize,
    /// The SIMD level.
    pub backend: Backend,
    /// Which part of the input to read, and how.
    pub source: SourceOptions,
    /// How to write the output.
    pub sink: SinkOptions,
}

impl Options {
    /// `stages` on every core, with the best SIMD level.
    pub fn new(stages: Vec<StageSpec>) -> Self {
        Self {
            stages,
            scan: None,
            compare: false,
            threads: std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            backend: Backend::detect(),
            source: SourceOptions::default(),
            sink: SinkOptions::default(),
        }
    }
}
