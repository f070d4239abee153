//! The names of the files that lie beside an output.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

/// The longest file name, in bytes, on most file systems.
const NAME_LIMIT: usize = 255;

/// `tape.partial.mkv`, then `tape.partial2.mkv`: the extension stays, so that it plays.
pub(super) fn partial(path: &Path, attempt: u32) -> PathBuf {
    let mut end = OsString::from(".partial");
    if attempt > 1 {
        end.push(attempt.to_string());
    }
    if let Some(extension) = path.extension() {
        end.push(".");
        end.push(extension);
    }
    path.with_file_name(joined(path.file_stem().unwrap_or_default(), &end))
}

/// As much of `start` as leaves room for `end` in a file name, and then `end`.
pub(super) fn joined(start: &OsStr, end: &OsStr) -> OsString {
    let (mut name, room) = (start.to_owned(), NAME_LIMIT.saturating_sub(end.len()));
    if name.len() > room {
        let text = start.to_string_lossy();
        name = text[..text.floor_char_boundary(room)].into();
    }
    name.push(end);
    name
}
