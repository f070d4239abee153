//! Counts and quotations, worded as featurebox's messages word them.

/// Such as `1 frame` and `2 frames`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Text from a file, short and safe enough for a terminal.
pub fn quoted(text: impl AsRef<[u8]>) -> String {
    const LONGEST: usize = 40;
    let text: String = String::from_utf8_lossy(text.as_ref()).chars().take(LONGEST).collect();
    format!("{text:?}")
}
