//! Errors that point into a file.

use std::fmt::Display;

use featurebox_io::Error;

pub(crate) fn invalid(name: &str, cause: impl Display) -> Error {
    Error::Invalid { name: name.into(), cause: cause.to_string() }
}

pub(crate) fn at_line(name: &str, line: u64, cause: impl Display) -> Error {
    invalid(name, format_args!("line {line}: {cause}"))
}

/// Text from a file, short and safe enough for a terminal.
pub(crate) fn quoted(text: impl AsRef<[u8]>) -> String {
    const LONGEST: usize = 40;
    let text: String = String::from_utf8_lossy(text.as_ref()).chars().take(LONGEST).collect();
    format!("{text:?}")
}
