//! The options, progress and result of a run on a video.

use std::path::PathBuf;

use featurebox_io::{Format, SourceOptions};
use featurebox_pipeline::Backend;

use super::stretch::Time;

/// How to set up a chip or a board for a video, and what to keep of its pins.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VideoOptions {
    /// A list of `field=value`, applied over the settings that fit the model to the video.
    pub set: String,
    /// Firmware for the SAA4977H's 8051.
    pub rom: Option<PathBuf>,
    /// A picture or a video for the SAF7167AHW's analog inputs and pixel port.
    pub graphics: Option<PathBuf>,
    /// A VCD file to write the pins to.
    pub trace: Option<PathBuf>,
    /// When the trace starts, from power-up. The default is 0.
    pub trace_from: Time,
    /// How long it lasts. The default is 2 ms.
    pub trace_for: Time,
    /// Which part of the video to read, and how. Its ffmpeg serves the other files too.
    pub source: SourceOptions,
    /// The SIMD level of the model and of the conversions.
    pub backend: Backend,
    /// Whether existing outputs may be replaced.
    pub force: bool,
}

impl Default for VideoOptions {
    fn default() -> Self {
        Self {
            set: String::new(),
            rom: None,
            graphics: None,
            trace: None,
            trace_from: Time::Clocks(0),
            trace_for: Time::Seconds(0.002),
            source: SourceOptions::default(),
            backend: Backend::detect(),
            force: false,
        }
    }
}

/// What happens during a run on a video.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The run begins, with about this many frames to read, if that is known.
    Started(Option<u64>),
    /// A frame has been sent.
    Frame,
    /// Something that the user should know.
    Notice(&'a str),
}

/// What a complete run on a video did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VideoSummary {
    /// How many clocks were run.
    pub rows: u64,
    /// How many frames were written.
    pub frames: u64,
    /// Their format.
    pub format: Format,
}
