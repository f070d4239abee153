//! Why a model could not be made or stepped.

use featurebox_core::SettingError;

/// The result of most calls in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A mistake in a call. The message names the cause and what would be valid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An unknown name or field, or a field's value that is not valid.
    #[error("{0}")]
    Setting(String),
    /// A buffer of the wrong length, or an input value that its port cannot take.
    #[error("{0}")]
    Input(String),
    /// A saved state that is damaged, or that belongs to another model or a later release.
    #[error("{0}")]
    State(String),
}

impl From<SettingError> for Error {
    fn from(error: SettingError) -> Self {
        Self::Setting(error.to_string())
    }
}
