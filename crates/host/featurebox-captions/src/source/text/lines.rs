//! Reading the lines and words of a caption file.

use featurebox_io::words::quoted;
use featurebox_io::{Error, Result, Text};

use crate::source::invalid;

/// A line without the space around it, unless it is blank or a comment.
pub(super) fn content(line: &str) -> Option<&str> {
    /// DOS ends a file with Ctrl-Z.
    const END_MARKS: [char; 2] = ['\u{1A}', '\0'];
    let line = line.trim_matches(|c: char| c.is_whitespace() || END_MARKS.contains(&c));
    Some(line).filter(|line| !(line.is_empty() || line.starts_with("//") || line.starts_with('#')))
}

/// Hands the next line to `read`, unless it is blank or a comment. False means the end.
pub(super) fn read_line(
    text: &mut Text,
    read: impl FnOnce(&str) -> Result<(), String>,
) -> Result<bool> {
    let Some(line) = text.next_line()? else { return Ok(false) };
    content(line).map_or(Ok(()), read).map_err(|cause| fault(text, &cause))?;
    Ok(true)
}

fn fault(text: &Text, cause: &str) -> Error {
    invalid(text.name(), format!("line {}: {cause}", text.line_number()))
}

pub(super) fn starts_with_ignoring_case(line: &str, start: &str) -> bool {
    line.get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start))
}

/// Four hexadecimal digits.
pub(super) fn word(text: &str) -> Result<[u8; 2], String> {
    let is_word = text.len() == 4 && text.bytes().all(|digit| digit.is_ascii_hexdigit());
    let word = u16::from_str_radix(text, 16).ok().filter(|_| is_word);
    word.map(u16::to_be_bytes)
        .ok_or_else(|| format!("{} is not four hexadecimal digits", quoted(text)))
}
