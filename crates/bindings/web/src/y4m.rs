//! A Y4M file that stays with the browser, and is read a frame at a time.

use std::io::{self, BufReader, Read};

use anyhow::{Context, Result};
use featurebox_pipeline::y4m::{self, DEEP, Header, MARKER};
use featurebox_pipeline::{Format, Frame};

/// Reads some of a file's bytes from an offset, and returns how many. 0 means its end.
pub type ReadAt = fn(u64, &mut [u8]) -> io::Result<usize>;

struct Cursor {
    read_at: ReadAt,
    offset: u64,
}

impl Read for Cursor {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        (self.read_at)(self.offset, bytes).inspect(|&count| self.offset += count as u64)
    }
}

/// The offset of the next byte that `input` will give.
fn position(input: &BufReader<Cursor>) -> u64 {
    input.get_ref().offset - input.buffer().len() as u64
}

#[derive(Debug)]
pub(crate) struct File {
    name: String,
    read_at: ReadAt,
    header: Header,
    /// Where each frame starts, as far as the file has been read.
    offsets: Vec<u64>,
}

impl File {
    pub(crate) fn open(name: String, read_at: ReadAt) -> Result<Self> {
        let mut input = BufReader::new(Cursor { read_at, offset: 0 });
        let header = y4m::read_header(&mut input).context(name.clone())?;
        let mut file = Self { name, read_at, header, offsets: vec![position(&input)] };
        file.frame(0)?.with_context(|| format!("{}: it has no frame", file.name))?;
        Ok(file)
    }

    /// That of the frames that it gives, which have 8 or 10 bits.
    pub(crate) fn format(&self) -> Format {
        self.header.format.for_blocks()
    }

    pub(crate) fn notices(&self) -> Vec<String> {
        let (name, depth) = (&self.name, self.header.format.depth);
        let rounding = (depth != self.format().depth)
            .then(|| format!("{name} has {depth} bits, and is read as {DEEP}"));
        self.header.notice(name).into_iter().chain(rounding).collect()
    }

    /// The frame of this number, or `None` past the end.
    pub(crate) fn frame(&mut self, number: u64) -> Result<Option<Frame>> {
        loop {
            let known = number.min(self.offsets.len() as u64 - 1) as usize;
            let frame =
                self.read(known).with_context(|| format!("{}: frame {known}", self.name))?;
            if frame.is_none() || known as u64 == number {
                return Ok(frame);
            }
        }
    }

    fn read(&mut self, number: usize) -> Result<Option<Frame>> {
        let (format, mut frame) = (self.header.format, Frame::default());
        // Each call to the browser is slow, so one call fetches the whole frame.
        let cursor = Cursor { read_at: self.read_at, offset: self.offsets[number] };
        let mut input = BufReader::with_capacity(MARKER.len() + format.frame_bytes(), cursor);
        if !y4m::read_marker(&mut input)? {
            return Ok(None);
        }
        let got = frame.fill(format, |mut plane| {
            let mut samples = input.by_ref().take(plane.len() as u64);
            io::copy(&mut samples, &mut plane).map(|count| count as usize)
        })?;
        y4m::check_length(&format, got as u64)?;
        if number + 1 == self.offsets.len() {
            self.offsets.push(position(&input));
        }
        if format != self.format() {
            y4m::make_deep(&mut frame);
        }
        Ok(Some(frame))
    }
}
