//! A line as cells.

use std::ops::Range;

/// The cells of one line, up to the last that is not empty.
#[derive(Debug, Default)]
pub(super) struct Cells {
    line: String,
    spans: Vec<Range<usize>>,
}

impl Cells {
    pub(super) fn of(line: &str, separator: u8) -> Self {
        let mut cells = Self::default();
        cells.split(line, separator);
        cells
    }

    /// A space as `separator` stands for any run of them.
    pub(super) fn split(&mut self, line: &str, separator: u8) {
        line.clone_into(&mut self.line);
        self.spans.clear();
        let (mut start, mut in_quotes) = (0, false);
        for (end, &byte) in line.as_bytes().iter().enumerate() {
            in_quotes ^= byte == b'"';
            if byte == separator && !in_quotes {
                self.push(start..end, separator);
                start = end + 1;
            }
        }
        self.push(start..line.len(), separator);
        while self.spans.pop_if(|span| span.start == span.end).is_some() {}
    }

    #[inline]
    fn push(&mut self, mut span: Range<usize>, separator: u8) {
        let cell = &self.line[span.clone()];
        let plain = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_alphanumeric);
        if !plain(cell.as_bytes().first()) || !plain(cell.as_bytes().last()) {
            let padding = |c: char| c.is_whitespace() || "\"'\u{200B}\u{1A}".contains(c);
            // A spreadsheet keeps a number as text in the form ="007".
            let cell = cell.strip_prefix("=\"").unwrap_or(cell).trim_start_matches(padding);
            span.start = span.end - cell.len();
            span.end = span.start + cell.trim_end_matches(padding).len();
        }
        if separator != b' ' || !span.is_empty() {
            self.spans.push(span);
        }
    }

    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &str {
        self.spans.get(index).map_or("", |span| &self.line[span.clone()])
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.iter().filter(|cell| !cell.is_empty())
    }
}
