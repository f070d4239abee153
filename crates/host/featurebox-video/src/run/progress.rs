//! What the caller learns during a run and after it.

use std::fmt;
use std::path::Path;

use featurebox_io::words::counted;
use featurebox_io::{Format, Scan};

use super::Options;

/// What happens during a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The output is open. It will have about this many frames, if that is known.
    Started(Option<u64>),
    /// Another frame was written.
    Frame,
    /// The user should be told this.
    Notice(&'a str),
    /// The frames written came from damaged input, which the run's error does not mention.
    Damage(&'a str),
    /// A signal has ended the run, and this is how another can make the rest.
    Stopped(Resume),
    /// Work begins on this input of a shelf.
    Tape(&'a Path),
    /// Something has failed that the run's error does not mention, such as one input of a shelf.
    Failed(&'a str),
}

/// The options with which a second run continues an interrupted one exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resume {
    /// For [`SourceOptions::start`](featurebox_io::SourceOptions::start).
    pub start: u64,
    /// For [`SourceOptions::frames`](featurebox_io::SourceOptions::frames).
    pub frames: Option<u64>,
    /// For [`Options::scan`](super::Options::scan), if a second run might not find the same.
    pub scan: Option<Scan>,
    /// For [`SinkOptions::first_number`](featurebox_io::SinkOptions::first_number).
    pub first_number: u64,
}

impl Resume {
    /// How a run with `options` begins.
    pub(crate) const fn of(options: &Options) -> Self {
        let (source, first_number) = (&options.source, options.sink.first_number);
        Self { start: source.start, frames: source.frames, scan: None, first_number }
    }

    /// The same once the input frames before `start` have given `written` frames.
    pub(super) fn after(self, start: u64, written: u64) -> Self {
        let frames = self.frames.map(|frames| frames - (start - self.start));
        Self { start, frames, first_number: self.first_number.saturating_add(written), ..self }
    }
}

/// What a complete run wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many frames.
    pub frames: u64,
    /// Their format.
    pub format: Format,
}

/// Such as `10 frames of 720x480 4:4:4 8-bit, progressive, at 60000/1001 a second`.
impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { frames, format } = self;
        write!(f, "{} of {format}", counted(*frames, "frame"))?;
        f.write_str(match format.scan {
            Scan::Unknown => "",
            Scan::Progressive => ", progressive",
            Scan::Interlaced(_) => ", interlaced",
        })?;
        write!(f, ", at {} a second", format.rate.to_string().trim_end_matches("/1"))
    }
}
