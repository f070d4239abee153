//! Text as words between white space.

use std::fmt::Display;
use std::io::BufRead;

use featurebox_io::{Error, Result, Text, limits};

use crate::fault::at_line;

#[derive(Debug)]
pub(super) struct Words {
    text: Text,
    buffer: Vec<u8>,
    word: std::ops::Range<usize>,
    line: u64,
}

impl Words {
    pub(super) fn new(text: Text) -> Self {
        Self { text, buffer: Vec::new(), word: 0..0, line: 1 }
    }

    pub(super) fn name(&self) -> &str {
        self.text.name()
    }

    pub(super) fn line(&self) -> u64 {
        self.line
    }

    /// The word that [`Words::advance`] found last.
    #[inline]
    pub(super) fn word(&self) -> &[u8] {
        &self.buffer[self.word.clone()]
    }

    /// Moves to the next word. False means the end.
    #[inline]
    pub(super) fn advance(&mut self) -> Result<bool> {
        self.word.start = self.word.end;
        loop {
            let rest = &self.buffer[self.word.start..];
            let mut start = 0;
            while let Some(&byte @ ..=b' ') = rest.get(start) {
                self.line += u64::from(byte == b'\n');
                start += 1;
            }
            let length = rest[start..].iter().position(|&byte| byte <= b' ');
            self.word.start += start;
            if let Some(length) = length {
                self.word.end = self.word.start + length;
                return Ok(true);
            } else if !self.refill()? {
                return Ok(!self.word.is_empty());
            }
        }
    }

    /// Drops all but the unfinished word, and adds more text if there is any.
    #[cold]
    fn refill(&mut self) -> Result<bool> {
        self.buffer.drain(..self.word.start);
        self.word = 0..self.buffer.len();
        if self.buffer.len() > limits::TEXT_LINE {
            let limit = limits::TEXT_LINE;
            return Err(self.fault(format!("a word is longer than the limit of {limit} bytes")));
        }
        let more = self.text.fill_buf()?;
        let count = more.len();
        self.buffer.extend_from_slice(more);
        self.text.consume(count);
        Ok(count > 0)
    }

    /// Passes over the next `$end`, and gives each word before it to `take`.
    pub(super) fn until_end(
        &mut self,
        mut take: impl FnMut(&[u8]) -> Result<(), String>,
    ) -> Result<()> {
        let (keyword, line) = (crate::fault::quoted(self.word()), self.line);
        while self.advance()? {
            if self.word().eq_ignore_ascii_case(b"$end") {
                return Ok(());
            }
            take(self.word()).map_err(|cause| self.fault(cause))?;
        }
        Err(at_line(self.name(), line, format!("truncated: {keyword} has no $end")))
    }

    #[cold]
    pub(super) fn fault(&self, cause: impl Display) -> Error {
        at_line(self.name(), self.line, cause)
    }
}
