//! Frames from a Y4M stream.

use std::io::{BufRead, Read};

use super::header::{self, Header, MARKER, SIGNATURE};
use crate::raw::RawFrame;
use crate::{Error, Format, Frame, Input, Layout, Result, limits};

/// Reads a Y4M stream of 8 to 16 bits.
#[derive(Debug)]
pub struct Reader {
    input: Input,
    format: Format,
    has_rate: bool,
    first_frame: u64,
    position: u64,
    line: Vec<u8>,
}

impl Reader {
    /// Reads the header.
    pub fn new(mut input: Input) -> Result<Self> {
        let Header { format, has_rate } = read_header(&mut input)?;
        let first_frame = input.position();
        Ok(Self { input, format, has_rate, first_frame, position: 0, line: Vec::new() })
    }

    /// What the header says.
    pub fn format(&self) -> &Format {
        &self.format
    }

    /// What the user should be told, if the header left something to a guess.
    pub fn notice(&self) -> Option<String> {
        let (name, rate) = (self.input.name(), self.format.rate.to_f64());
        (!self.has_rate)
            .then(|| format!("{name} gives no frame rate, and is read as {rate} a second"))
    }

    /// The number, from 0, of the next frame.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// The frames in a regular file, judged by its size.
    pub fn frames(&self) -> Option<u64> {
        let each = (MARKER.len() + self.format.frame_bytes()) as u64;
        Some(self.input.size()?.saturating_sub(self.first_frame) / each)
    }

    /// Reads the next frame into `frame`, which takes the stream's format. False means the end.
    pub fn read(&mut self, frame: &mut Frame) -> Result<bool> {
        self.read_start(frame, self.format)
    }

    /// As [`Reader::read`], but only the top `rows` rows of luma, as a [`Layout::Mono`] frame. The
    /// rest is passed over, by seeking if the input can.
    pub fn read_top(&mut self, rows: usize, frame: &mut Frame) -> Result<bool> {
        let height = rows.min(self.format.height);
        self.read_start(
            frame,
            self.format.with_size(self.format.width, height).with_layout(Layout::Mono),
        )
    }

    /// Passes over `count` frames, and returns how many there were.
    pub fn skip(&mut self, count: u64) -> Result<u64> {
        let (mut nothing, mut skipped) = (Frame::default(), 0);
        while skipped < count && self.read_top(0, &mut nothing)? {
            skipped += 1;
        }
        Ok(skipped)
    }

    /// Reads as much of the next frame as `part` holds.
    fn read_start(&mut self, frame: &mut Frame, part: Format) -> Result<bool> {
        if !self.read_marker()? {
            return Ok(false);
        }
        let whole = self.format.frame_bytes() as u64;
        let mut got = frame.read_raw(part, |plane| self.input.fill(plane))? as u64;
        if got == part.frame_bytes() as u64 {
            got += self.input.skip(whole - got)?;
        }
        if got < whole {
            return Err(self.fault(format!("truncated: it has {got} of its {whole} bytes")));
        }
        self.position += 1;
        Ok(true)
    }

    fn read_marker(&mut self) -> Result<bool> {
        let word = MARKER.trim_ascii_end();
        match self.input.peek(MARKER.len())? {
            [] => return Ok(false),
            [start @ .., b' ' | b'\n'] if start == word => {}
            start if word.starts_with(start) => {}
            _ => return Err(self.fault("no FRAME marker where one is due".into())),
        }
        match read_line(&mut self.input, &mut self.line)? {
            Some(cause) => Err(self.fault(cause)),
            None => Ok(true),
        }
    }

    fn fault(&self, cause: String) -> Error {
        Error::Frame { name: self.input.name().into(), frame: self.position, cause }
    }
}

fn read_header(input: &mut Input) -> Result<Header> {
    let (mut line, is_pipe) = (Vec::new(), input.size().is_none());
    let header = match input.peek(SIGNATURE.len())? {
        [] => Err(format!("it is empty, with no {SIGNATURE} signature")),
        start if start != SIGNATURE.as_bytes() => {
            let hint = if is_pipe { "; other formats must be given as a file" } else { "" };
            Err(format!("it is not Y4M: the {SIGNATURE} signature is absent{hint}"))
        }
        _ => match read_line(input, &mut line)? {
            Some(cause) => Err(cause),
            None => header::parse(&String::from_utf8_lossy(&line[SIGNATURE.len()..])),
        },
    };
    header.map_err(|cause| Error::invalid(input.name(), cause))
}

/// Reads a header line, and says what is wrong if it does not end.
fn read_line(input: &mut Input, line: &mut Vec<u8>) -> Result<Option<String>> {
    line.clear();
    input.take(limits::Y4M_HEADER as u64).read_until(b'\n', line)?;
    Ok(match line.len() {
        _ if line.ends_with(b"\n") => None,
        limits::Y4M_HEADER => {
            Some(format!("the header is longer than the limit of {} bytes", limits::Y4M_HEADER))
        }
        _ => Some("truncated inside the header".into()),
    })
}
