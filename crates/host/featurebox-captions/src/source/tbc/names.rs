//! The names of `.tbc` files, and of the side files that go with them.

use std::path::{Path, PathBuf};

/// Composite video, and the luma and the chroma of a pair.
const EXTENSIONS: [&str; 3] = ["tbc", "tbcy", "tbcc"];
/// How vhs-decode marks the chroma file of a pair.
const CHROMA_SUFFIX: &str = "_chroma";

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
}

/// Whether `path` is named as a file of ld-decode or vhs-decode, which has no header to go by.
pub fn is_tbc(path: &Path) -> bool {
    EXTENSIONS.iter().any(|extension| has_extension(path, extension))
}

/// The name that the two files of a pair share: `a.tbc` for `a.tbcy`, `a.tbcc` and `a_chroma.tbc`.
fn shared_name(path: &Path) -> Option<PathBuf> {
    let extension = path.extension()?.to_str()?.get(.."tbc".len()).filter(|_| is_tbc(path))?;
    if !has_extension(path, "tbc") {
        return Some(path.with_extension(extension));
    }
    let stem = path.file_stem()?.to_str()?.strip_suffix(CHROMA_SUFFIX)?;
    Some(path.with_file_name(format!("{stem}.{extension}")))
}

/// The luma file that goes with `path`, if that is named as a chroma file.
pub(super) fn luma_of(path: &Path) -> Option<PathBuf> {
    match has_extension(path, "tbcc") {
        true => Some(path.with_extension("tbcy")),
        false => shared_name(path).filter(|_| has_extension(path, "tbc")),
    }
}

/// The names that a side file may have, in the order in which they are tried.
pub(super) fn metadata_files(path: &Path) -> Vec<PathBuf> {
    let names = [path.to_owned()].into_iter().chain(shared_name(path));
    names.flat_map(|name| ["db", "json"].map(|kind| name.with_added_extension(kind))).collect()
}

/// SQLite's write-ahead log, if `side_file` is a database.
pub(super) fn log_of(side_file: &Path) -> Option<PathBuf> {
    has_extension(side_file, "db").then(|| side_file.with_extension("db-wal"))
}

/// Every file that belongs to the input `path`, and that no output may replace.
pub fn side_files(path: &Path) -> Vec<PathBuf> {
    let files = metadata_files(path).into_iter();
    files.flat_map(|file| log_of(&file).into_iter().chain([file])).collect()
}
