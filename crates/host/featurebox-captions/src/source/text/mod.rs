//! Caption files that are text.

mod mcc;
mod pairs;
mod scc;

use featurebox_io::words::quoted;
use featurebox_io::{Error, Result, Text};

use super::{Options, Source, invalid};

type Open = fn(Text, &Options) -> Result<Source>;

/// The reader for a text, going by its first lines or else by its extension.
pub(super) fn recognise(text: &mut Text, extension: &str) -> Result<Option<Open>> {
    const START: usize = 1024;
    let start = String::from_utf8_lossy(text.peek(START)?).into_owned();
    let by_line = |line: &str| -> Option<Open> {
        if mcc::is_header(line) {
            Some(mcc::open)
        } else if scc::is_header(line) || scc::parse(line).is_ok_and(|(_, words)| !words.is_empty())
        {
            Some(scc::open)
        } else {
            (pairs::is_header(line) || pairs::parse(line).is_ok()).then_some(pairs::open)
        }
    };
    let by_name: Option<Open> = match extension {
        // Only a pairs file has no header, and so may be empty.
        "pairs" => Some(pairs::open),
        _ if start.is_empty() => None,
        "scc" | "sc2" => Some(scc::open),
        "mcc" => Some(mcc::open),
        _ => None,
    };
    Ok(start.lines().find_map(content).and_then(by_line).or(by_name))
}

/// A line without the space around it, unless it is blank or a comment.
fn content(line: &str) -> Option<&str> {
    /// DOS ends a file with Ctrl-Z.
    const END_MARKS: [char; 2] = ['\u{1A}', '\0'];
    let line = line.trim_matches(|c: char| c.is_whitespace() || END_MARKS.contains(&c));
    Some(line).filter(|line| !(line.is_empty() || line.starts_with("//") || line.starts_with('#')))
}

/// Hands the next line to `read`, unless it is blank or a comment. False means the end.
fn read_line(text: &mut Text, read: impl FnOnce(&str) -> Result<(), String>) -> Result<bool> {
    let Some(line) = text.next_line()? else { return Ok(false) };
    content(line).map_or(Ok(()), read).map_err(|cause| fault(text, &cause))?;
    Ok(true)
}

fn fault(text: &Text, cause: &str) -> Error {
    invalid(text.name(), format!("line {}: {cause}", text.line_number()))
}

fn starts_with_ignoring_case(line: &str, start: &str) -> bool {
    line.get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start))
}

/// Four hexadecimal digits.
fn word(text: &str) -> Result<[u8; 2], String> {
    let is_word = text.len() == 4 && text.bytes().all(|digit| digit.is_ascii_hexdigit());
    let word = u16::from_str_radix(text, 16).ok().filter(|_| is_word);
    word.map(u16::to_be_bytes)
        .ok_or_else(|| format!("{} is not four hexadecimal digits", quoted(text)))
}
