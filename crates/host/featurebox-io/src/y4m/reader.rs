//! Frames from a Y4M stream.

use featurebox_pipeline::y4m::{self, Fault, Header, MARKER};

use crate::raw::RawFrame;
use crate::{Error, Format, Frame, Input, Layout, Result};

/// Reads a Y4M stream of 8 to 16 bits.
#[derive(Debug)]
pub struct Reader {
    input: Input,
    header: Header,
    first_frame: u64,
    position: u64,
}

impl Reader {
    /// Reads the header.
    pub fn new(mut input: Input) -> Result<Self> {
        let header = read_header(&mut input)?;
        let first_frame = input.position();
        Ok(Self { input, header, first_frame, position: 0 })
    }

    /// What the header says.
    pub fn format(&self) -> &Format {
        &self.header.format
    }

    /// What the user should be told, if the header left something to a guess.
    pub fn notice(&self) -> Option<String> {
        self.header.notice(self.input.name())
    }

    /// The number, from 0, of the next frame.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// The frames in a regular file, judged by its size.
    pub fn frames(&self) -> Option<u64> {
        let each = (MARKER.len() + self.header.format.frame_bytes()) as u64;
        Some(self.input.size()?.saturating_sub(self.first_frame) / each)
    }

    /// Reads the next frame into `frame`, which takes the stream's format. False means the end.
    pub fn read(&mut self, frame: &mut Frame) -> Result<bool> {
        self.read_start(frame, self.header.format)
    }

    /// As [`Reader::read`], but only the top `rows` rows of luma, as a [`Layout::Mono`] frame. The
    /// rest is passed over, by seeking if the input can.
    pub fn read_top(&mut self, rows: usize, frame: &mut Frame) -> Result<bool> {
        let format = self.header.format;
        let top = format.with_size(format.width, rows.min(format.height));
        self.read_start(frame, top.with_layout(Layout::Mono))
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
        if !y4m::read_marker(&mut self.input).map_err(|fault| self.error(fault))? {
            return Ok(false);
        }
        let whole = self.header.format.frame_bytes() as u64;
        let mut got = frame.read_raw(part, |plane| self.input.fill(plane))? as u64;
        if got == part.frame_bytes() as u64 {
            got += self.input.skip(whole - got)?;
        }
        y4m::check_length(&self.header.format, got).map_err(|fault| self.error(fault))?;
        self.position += 1;
        Ok(true)
    }

    fn error(&self, fault: Fault) -> Error {
        let (name, frame) = (self.input.name().into(), self.position);
        match fault {
            Fault::Read(error) => error.into(),
            fault => Error::Frame { name, frame, cause: fault.to_string() },
        }
    }
}

fn read_header(input: &mut Input) -> Result<Header> {
    y4m::read_header(input).map_err(|fault| match fault {
        Fault::Read(error) => error.into(),
        Fault::Signature if input.size().is_none() => {
            Error::invalid(input.name(), format!("{fault}; other formats must be given as a file"))
        }
        fault => Error::invalid(input.name(), fault),
    })
}
