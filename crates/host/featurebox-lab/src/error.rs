//! Why vectors or a plot could not be made, or a check could not be run.

use std::fmt::Display;
use std::io;

use featurebox_core::SettingError;

/// The result of most calls in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure. A design that differs from the vectors is not one: see
/// [`Verdict`](crate::vectors::Verdict).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A block, field, value or file name that is wrong whatever the input.
    #[error("{0}")]
    Usage(String),
    /// A file is not what it should be. The message names it.
    #[error("{0}")]
    Invalid(String),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] featurebox_io::Error),
}

impl Error {
    pub(crate) fn invalid(name: impl Display, cause: impl Display) -> Self {
        Self::Invalid(format!("{name}: {cause}"))
    }
}

impl From<featurebox_models::Error> for Error {
    fn from(error: featurebox_models::Error) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<SettingError> for Error {
    fn from(error: SettingError) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::File(error.into())
    }
}
