//! A simulation's options, result and errors.

use std::num::NonZeroU64;
use std::path::{Path, PathBuf};

use featurebox_io::Output;
use featurebox_io::words::counted;
use featurebox_models::Backend;

/// How to set up a chip, and how to read and write its files.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A list of `field=value`, applied over the reset values before row 0.
    pub set: String,
    /// Firmware for the SAA4977H's 8051.
    pub rom: Option<PathBuf>,
    /// The signal of a VCD stimulus whose rising edges are the rows, if not the chip's clock pin.
    pub clock: Option<String>,
    /// The time between the rows of a VCD stimulus without a clock, in its own units.
    pub period: Option<NonZeroU64>,
    /// The output's format, whatever its extension.
    pub format: Option<Format>,
    /// The SIMD level. The default is the best.
    pub backend: Backend,
    /// Whether an existing output may be replaced.
    pub force: bool,
}

/// What a complete simulation did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many clocks were run.
    pub rows: u64,
    /// The inputs that the stimulus left out.
    pub idle: Vec<&'static str>,
    /// The inputs that were `x` in some row, and idled there.
    pub unknown: Vec<&'static str>,
}

/// Why a simulation did not reach its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option that is wrong whatever the stimulus.
    #[error("{0}")]
    Usage(String),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] featurebox_io::Error),
    /// A fault or a signal ended the run.
    #[error("{} holds only the rows before a fault", kept.display())]
    CutShort {
        /// The fault.
        #[source]
        cause: featurebox_io::Error,
        /// The file with the rows before it.
        kept: PathBuf,
    },
    /// A fault or a signal ended a run on a video.
    #[error("{} holds only the {} before a fault", kept.display(), counted(*frames, "frame"))]
    VideoCutShort {
        /// The fault.
        #[source]
        cause: featurebox_io::Error,
        /// How many frames were written before it.
        frames: u64,
        /// The file with those frames.
        kept: PathBuf,
    },
}

/// How a simulation is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The outputs, one row a clock.
    Csv,
    /// A value change dump of the clock, the inputs that were given and the outputs.
    Vcd,
}

impl Format {
    /// The format that an extension names. Streams and names without one are CSV.
    pub(super) fn of(path: &Path) -> Result<Self, Error> {
        match path.extension().filter(|_| !Output::is_stream(path)) {
            None => Ok(Self::Csv),
            Some(it) if it.eq_ignore_ascii_case("csv") => Ok(Self::Csv),
            Some(it) if it.eq_ignore_ascii_case("vcd") => Ok(Self::Vcd),
            Some(_) => {
                let path = path.display();
                Err(Error::Usage(format!("{path} ends in neither .csv nor .vcd; give --format")))
            }
        }
    }
}
