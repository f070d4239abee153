//! Errors that point into a file.

use std::fmt::Display;

use featurebox_io::Error;
pub(crate) use featurebox_io::words::quoted;

pub(crate) fn invalid(name: &str, cause: impl Display) -> Error {
    Error::Invalid { name: name.into(), cause: cause.to_string() }
}

pub(crate) fn at_line(name: &str, line: u64, cause: impl Display) -> Error {
    invalid(name, format_args!("line {line}: {cause}"))
}
