//! What the caller learns during a run and after it.

use std::fmt;

use featurebox_io::words::counted;
use featurebox_io::{Format, Scan};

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
