//! Why a pipeline cannot be built, or did not reach its end.

use std::io;
use std::path::PathBuf;

use featurebox_core::{LengthError, SettingError};
use featurebox_io::words::counted;
use featurebox_pipeline::OutOfMemory;

/// The result of most calls in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// How the state of a file begins if a signal has cost it nothing.
pub(crate) const COMPLETE: &str = "is complete";

/// A failure to build or run a pipeline.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages show what the fields hold")]
pub enum Error {
    /// A stage, field or value that is wrong whatever the input.
    #[error("{0}")]
    Usage(String),
    /// A stage cannot take the video that reaches it.
    #[error("{stage}: {cause}")]
    Stage { stage: &'static str, cause: String },
    /// A stage works on fields, and nothing says which comes first.
    #[error(
        "{stage} needs the field order, and the input does not give it: add --field-order tff, \
         bff or progressive"
    )]
    NoFieldOrder { stage: &'static str },
    /// A fault or a signal ended the run. `kept` holds the `frames` whole frames made until then,
    /// and `resume` is the first input frame that they do not cover, if the rest can be read.
    #[error("{}", describe_cut(cause, *frames, kept.as_ref(), *resume))]
    CutShort { cause: Box<Self>, frames: u64, kept: Option<PathBuf>, resume: Option<u64> },
    /// A fault or a signal ended the run, and a count of frames does not describe the file `kept`.
    #[error("{}; {} {state}", cause.with_causes(), kept.display())]
    Stopped { cause: Box<Self>, kept: PathBuf, state: String },
    /// There was no memory for a frame.
    #[error(transparent)]
    Memory(#[from] OutOfMemory),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] featurebox_io::Error),
    /// A block refused a line.
    #[error(transparent)]
    Length(#[from] LengthError),
    /// The system refused a thread, or one was lost.
    #[error("cannot run on several threads (try --threads 1)")]
    Thread(#[source] io::Error),
    /// A failure in a stage of the caller's own.
    #[error(transparent)]
    External(Box<dyn std::error::Error + Send + Sync>),
}

impl Error {
    /// Wraps it to pass through the pipeline, which gives it back unchanged.
    pub(crate) fn external(self) -> featurebox_pipeline::Error {
        featurebox_pipeline::Error::External(Box::new(self))
    }

    /// Its message, followed by those of its causes.
    pub(crate) fn with_causes(&self) -> String {
        let chain = std::iter::successors(Some(self as &dyn std::error::Error), |it| it.source());
        chain.map(ToString::to_string).collect::<Vec<_>>().join(": ")
    }

    /// The fault or signal itself, without what it left of the output.
    pub(crate) fn root(&self) -> &Self {
        match self {
            Self::CutShort { cause, .. } | Self::Stopped { cause, .. } => cause.root(),
            _ => self,
        }
    }

    /// Whether the output has all that could be made, and the only fault is damage in the input.
    pub(crate) fn is_only_damage(&self) -> bool {
        matches!(self.root(), Self::File(featurebox_io::Error::Damaged { .. }))
            && !matches!(self, Self::Stopped { .. } | Self::CutShort { frames: 0, .. })
    }

    /// Whether a signal came only when the output was whole.
    pub(crate) fn is_interruption_at_end(&self) -> bool {
        matches!(self, Self::Stopped { state, .. } if state.starts_with(COMPLETE))
    }

    /// Whether the fault lies in how the work was asked for, and not in the input.
    pub fn is_usage(&self) -> bool {
        matches!(self.root(), Self::Usage(_) | Self::File(featurebox_io::Error::Unsupported { .. }))
    }
}

impl From<featurebox_pipeline::Error> for Error {
    fn from(error: featurebox_pipeline::Error) -> Self {
        use featurebox_pipeline::Error as Engine;
        match error {
            Engine::Usage(text) => Self::Usage(text),
            Engine::Stage { stage, cause } => Self::Stage { stage, cause },
            Engine::NoFieldOrder { stage } => Self::NoFieldOrder { stage },
            Engine::Length(error) => Self::Length(error),
            Engine::Memory(error) => Self::Memory(error),
            Engine::External(error) => error.downcast().map_or_else(Self::External, |own| *own),
            other => Self::External(other.into()),
        }
    }
}

impl From<SettingError> for Error {
    fn from(error: SettingError) -> Self {
        Self::Usage(error.to_string())
    }
}

fn describe_cut(cause: &Error, frames: u64, kept: Option<&PathBuf>, resume: Option<u64>) -> String {
    let mut text = cause.with_causes();
    if let Some(path) = kept {
        text += &format!("; {} holds {}", path.display(), counted(frames, "whole frame"));
    }
    if let Some(start) = resume {
        text += &format!("; to continue into another file, add --start {start}");
    }
    text
}
