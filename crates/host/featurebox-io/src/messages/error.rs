//! What can go wrong with a file.

use std::io;
use std::path::PathBuf;

/// The result of most calls in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure to read or write. Each message names the file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages show what the fields hold")]
pub enum Error {
    /// The system could not open or read an input.
    #[error("cannot read {name}")]
    Read { name: String, source: io::Error },
    /// The system could not create or write an output.
    #[error("cannot write {name}")]
    Write { name: String, source: io::Error },
    /// An input is not what it should be, or is past a limit.
    #[error("{name}: {cause}")]
    Invalid { name: String, cause: String },
    /// An input has a fault at one frame, counted from 0. The frames before it were whole.
    #[error("{name}: frame {frame}: {cause}")]
    Frame { name: String, frame: u64, cause: String },
    /// An input was read to its end, but parts of it were damaged or missing.
    #[error("{name}: {cause}")]
    Damaged { name: String, cause: String },
    /// An output cannot be written as it was asked for: bad usage.
    #[error("cannot write {name}: {cause}")]
    Unsupported { name: String, cause: String },
    /// An output is one of the inputs.
    #[error("{name} is also an input, and an input is never written over")]
    IsInput { name: String },
    /// An output exists, and may not be replaced.
    #[error("{name} exists; give --force to replace it")]
    Exists { name: String },
    /// ffmpeg or ffprobe could not be started.
    #[error(
        "this file needs ffmpeg (install it, or say where it is with --ffmpeg or \
         FEATUREBOX_FFMPEG): cannot run {}",
        program.display()
    )]
    NoFfmpeg { program: PathBuf, source: io::Error },
    /// ffmpeg or ffprobe gave up.
    #[error("{name}: {tool} failed: {messages}")]
    Ffmpeg { name: String, tool: &'static str, messages: String },
    /// Ctrl-C or a request to terminate arrived; see [`interrupt`](crate::interrupt).
    #[error("interrupted")]
    Interrupted,
    /// A failure of a reader or writer from outside this crate.
    #[error(transparent)]
    Other(io::Error),
}

impl Error {
    pub(crate) fn invalid(name: &str, cause: impl ToString) -> Self {
        Self::Invalid { name: name.into(), cause: cause.to_string() }
    }

    pub(crate) fn unsupported(name: &str, cause: impl ToString) -> Self {
        Self::Unsupported { name: name.into(), cause: cause.to_string() }
    }

    pub(crate) fn past_end(name: &str, start: u64, frames: u64) -> Self {
        Self::invalid(name, format!("--start {start} is past its {frames} frames"))
    }

    pub(crate) fn no_frames(name: &str) -> Self {
        Self::invalid(name, "the input has no frame to put in it")
    }

    pub(crate) fn read(name: &str, source: io::Error) -> Self {
        source.downcast().unwrap_or_else(|source| Self::Read { name: name.into(), source })
    }

    pub(crate) fn write(name: &str, source: io::Error) -> Self {
        source.downcast().unwrap_or_else(|source| Self::Write { name: name.into(), source })
    }
}

/// Gives back the [`Error`] that this crate's readers and writers wrap in an [`io::Error`].
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(Self::Other)
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        match &error {
            Error::Read { source, .. } | Error::Write { source, .. } | Error::Other(source) => {
                Self::new(source.kind(), error)
            }
            // Not `ErrorKind::Interrupted`, which readers retry.
            _ => Self::other(error),
        }
    }
}
