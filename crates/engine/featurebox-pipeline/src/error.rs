//! Why a pipeline cannot be planned or run.

use featurebox_core::{LengthError, SettingError};

use crate::OutOfMemory;

/// The result of most calls in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure to plan or run a pipeline.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages show what the fields hold")]
pub enum Error {
    /// A mistake by the caller, such as an unknown stage or a value out of range.
    #[error("{0}")]
    Usage(String),
    /// A stage cannot take the video that reaches it.
    #[error("{stage}: {cause}")]
    Stage { stage: &'static str, cause: String },
    /// A stage works on fields, and nothing says which comes first.
    #[error("{stage} needs the field order, and the input's format does not give it")]
    NoFieldOrder { stage: &'static str },
    /// A block refused a line.
    #[error(transparent)]
    Length(#[from] LengthError),
    /// There was no memory for a frame. The pipeline cannot go on.
    #[error(transparent)]
    Memory(#[from] OutOfMemory),
    /// A failure in a stage or a caption source from outside this crate.
    #[error(transparent)]
    External(Box<dyn std::error::Error + Send + Sync>),
}

impl From<SettingError> for Error {
    fn from(error: SettingError) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<featurebox_models::Error> for Error {
    fn from(error: featurebox_models::Error) -> Self {
        Self::Usage(error.to_string())
    }
}
