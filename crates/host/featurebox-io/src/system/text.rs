//! Text files as people save them.

use std::io::{self, BufRead, Read};

use crate::{Error, Input, Result, limits};

const CHUNK: usize = 64 << 10;

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

/// A text input, whatever its byte order mark, line ends and choice of UTF-8 or UTF-16.
///
/// As a [`BufRead`] it gives the text without the mark, with UTF-16 turned into UTF-8, and with
/// each line ending in `\n`.
#[derive(Debug)]
pub struct Text {
    input: Input,
    encoding: Encoding,
    decoded: Vec<u8>,
    consumed: usize,
    after_return: bool,
    line: String,
    line_number: u64,
}

impl Text {
    /// Finds the encoding from the first bytes.
    pub fn new(mut input: Input) -> Result<Self> {
        let (little, big) =
            (Encoding::Utf16(u16::from_le_bytes), Encoding::Utf16(u16::from_be_bytes));
        let (encoding, mark) = match input.peek(4)? {
            [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] => {
                return Err(Error::invalid(input.name(), "it is UTF-32; save it as UTF-8"));
            }
            [0xEF, 0xBB, 0xBF, ..] => (Encoding::Bytes, 3),
            [0xFF, 0xFE, ..] => (little, 2),
            [0xFE, 0xFF, ..] => (big, 2),
            [1..=0x7F, 0, 1..=0x7F, 0] => (little, 0),
            [0, 1..=0x7F, 0, 1..=0x7F] => (big, 0),
            _ => (Encoding::Bytes, 0),
        };
        input.consume(mark);
        let (decoded, line) = Default::default();
        Ok(Self {
            input,
            encoding,
            decoded,
            consumed: 0,
            after_return: false,
            line,
            line_number: 0,
        })
    }

    /// The name of the input.
    pub fn name(&self) -> &str {
        self.input.name()
    }

    /// The next `count` bytes of text, or all that are left, without consuming them.
    pub fn peek(&mut self, count: usize) -> Result<&[u8]> {
        while self.decoded.len() - self.consumed < count && self.decode_more()? {}
        let unread = &self.decoded[self.consumed..];
        Ok(&unread[..count.min(unread.len())])
    }

    /// The next line, without its end. A line that is not UTF-8 is taken as Latin-1, and one past
    /// [`limits::TEXT_LINE`] is an error.
    pub fn next_line(&mut self) -> Result<Option<&str>> {
        let mut bytes = std::mem::take(&mut self.line).into_bytes();
        bytes.clear();
        if self.take(limits::TEXT_LINE as u64 + 1).read_until(b'\n', &mut bytes)? == 0 {
            return Ok(None);
        }
        self.line_number += 1;
        bytes.pop_if(|last| *last == b'\n');
        if bytes.len() > limits::TEXT_LINE {
            let (line, limit) = (self.line_number, limits::TEXT_LINE);
            let cause = format!("line {line}: it is longer than the limit of {limit} bytes");
            return Err(Error::invalid(self.name(), cause));
        }
        self.line = String::from_utf8(bytes)
            .unwrap_or_else(|other| other.as_bytes().iter().copied().map(char::from).collect());
        // Files that were joined keep a mark at each joint.
        Ok(Some(self.line.trim_start_matches('\u{FEFF}')))
    }

    /// The number, from 1, of the line that [`Text::next_line`] gave last.
    pub fn line_number(&self) -> u64 {
        self.line_number
    }

    /// Adds to the decoded text, and returns false at the end of the input.
    fn decode_more(&mut self) -> Result<bool> {
        self.decoded.drain(..std::mem::take(&mut self.consumed));
        let start = self.decoded.len();
        match self.encoding {
            Encoding::Bytes => {
                self.decoded.resize(start + CHUNK, 0);
                let got = self.input.read(&mut self.decoded[start..]);
                self.decoded.truncate(start + got.as_ref().map_or(0, |got| *got));
                got?;
            }
            Encoding::Utf16(unit) => self.decode_utf16(unit)?,
        }
        let more = self.decoded.len() > start;
        self.unify_line_ends(start);
        Ok(more)
    }

    fn decode_utf16(&mut self, unit: fn([u8; 2]) -> u16) -> Result<()> {
        const LEADING_SURROGATES: std::ops::Range<u16> = 0xD800..0xDC00;
        let bytes = self.input.peek(CHUNK)?;
        let (mut units, odd) = bytes.as_chunks();
        if let [whole @ .., last] = units
            && bytes.len() == CHUNK
            && LEADING_SURROGATES.contains(&unit(*last))
        {
            units = whole;
        }
        let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
        for character in characters.chain(odd.iter().map(|_| None)) {
            let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
            self.decoded.extend(character.encode_utf8(&mut [0; 4]).as_bytes());
        }
        let used = 2 * units.len() + odd.len();
        self.input.consume(used);
        Ok(())
    }

    fn unify_line_ends(&mut self, start: usize) {
        if !self.after_return && !self.decoded[start..].contains(&b'\r') {
            return;
        }
        let mut kept = start;
        for index in start..self.decoded.len() {
            let byte = self.decoded[index];
            self.decoded[kept] = if byte == b'\r' { b'\n' } else { byte };
            kept += usize::from(!(self.after_return && byte == b'\n'));
            self.after_return = byte == b'\r';
        }
        self.decoded.truncate(kept);
    }
}

impl Read for Text {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let got = self.fill_buf()?.read(bytes)?;
        self.consume(got);
        Ok(got)
    }
}

impl BufRead for Text {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.decoded.len() && self.decode_more()? {}
        Ok(&self.decoded[self.consumed..])
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.consumed = (self.consumed + count).min(self.decoded.len());
    }
}
