//! Reading the lines and words of a caption file.

use featurebox_io::words::{counted, quoted};
use featurebox_io::{Result, Text};

use crate::source::{Events, invalid};

/// A line without the space around it, unless it is blank or a comment.
pub(super) fn content(line: &str) -> Option<&str> {
    /// DOS ends a file with Ctrl-Z.
    const END_MARKS: [char; 2] = ['\u{1A}', '\0'];
    let line = line.trim_matches(|c: char| c.is_whitespace() || END_MARKS.contains(&c));
    Some(line).filter(|line| !(line.is_empty() || line.starts_with("//") || line.starts_with('#')))
}

/// The lines of a file. A bad one costs only itself, and is an error once the rest have been read.
pub(super) struct Lines {
    text: Text,
    first_fault: Option<String>,
    faults: u64,
}

impl Lines {
    pub(super) const fn new(text: Text) -> Self {
        Self { text, first_fault: None, faults: 0 }
    }

    /// The number of the next line, from 1.
    pub(super) fn next_number(&self) -> u64 {
        self.text.line_number() + 1
    }

    /// Hands the next line to `read`, unless it is blank or a comment. False means the end.
    pub(super) fn read(
        &mut self,
        events: &mut Events,
        read: impl FnOnce(&str, &mut Events) -> Result<(), String>,
    ) -> Result<bool> {
        let Some(line) = self.text.next_line()? else { return self.end() };
        if let Some(Err(cause)) = content(line).map(|line| read(line, events)) {
            let cause = format!("line {}: {cause}", self.text.line_number());
            self.first_fault.get_or_insert_with(|| cause.clone());
            self.faults += 1;
            events.damage(events.frames, cause);
        }
        Ok(true)
    }

    fn end(&mut self) -> Result<bool> {
        let Some(mut cause) = self.first_fault.take() else { return Ok(false) };
        if self.faults > 1 {
            cause += &format!(" (and {})", counted(self.faults - 1, "more bad line"));
        }
        Err(invalid(self.text.name(), cause))
    }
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
