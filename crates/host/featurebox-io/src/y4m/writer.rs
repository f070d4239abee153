//! Frames to a Y4M stream.

use std::io::{IoSlice, Write};

use featurebox_pipeline::y4m::{MARKER, header_line};

use crate::raw::RawFrame;
use crate::{Error, Format, Frame, Output, Result};

/// Writes a Y4M stream.
#[derive(Debug)]
pub struct Writer {
    output: Output,
    format: Format,
}

impl Writer {
    /// Writes the header.
    pub fn new(mut output: Output, format: Format) -> Result<Self> {
        let cause = "Y4M cannot hold RGB; name a .png, .ppm or .rgb file";
        let line = header_line(&format).ok_or_else(|| Error::unsupported(output.name(), cause))?;
        output.write_all(line.as_bytes())?;
        Ok(Self { output, format })
    }

    /// Writes a frame of the header's size, layout and depth.
    pub fn write(&mut self, frame: &Frame) -> Result<()> {
        frame.check_shape(&self.format, self.output.name())?;
        let frame = frame.in_file_order();
        let [y, u, v] = frame.bytes();
        self.output.write_whole(&mut [MARKER, y, u, v].map(IoSlice::new))
    }

    /// The output, to finish or keep.
    pub fn into_output(self) -> Output {
        self.output
    }
}
