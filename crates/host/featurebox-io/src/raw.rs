//! Frames as the raw bytes of a file, in which the low byte of a sample comes first.

use std::borrow::Cow;
use std::io;

use featurebox_pipeline::catch_out_of_memory;

use crate::{Error, Format, Frame, Result};

/// What readers and writers need of a frame.
pub(crate) trait RawFrame: Clone {
    /// Takes `format` and fills the planes from a file's bytes. Returns how many there were.
    fn read_raw(
        &mut self,
        format: Format,
        read: impl FnMut(&mut [u8]) -> Result<usize>,
    ) -> Result<usize>;

    /// The frame with the low byte of each sample first.
    fn in_file_order(&self) -> Cow<'_, Self>;

    /// The frame at a size that is no smaller, with its last column and rows repeated.
    fn extended_to(&self, format: Format) -> Cow<'_, Self>;

    /// Refuses a frame that does not belong in the output `name`.
    fn check_shape(&self, stream: &Format, name: &str) -> Result<()>;
}

impl RawFrame for Frame {
    fn read_raw(
        &mut self,
        format: Format,
        read: impl FnMut(&mut [u8]) -> Result<usize>,
    ) -> Result<usize> {
        let no_memory = |cause| Error::Other(io::Error::new(io::ErrorKind::OutOfMemory, cause));
        let got = catch_out_of_memory(|| self.fill(format, read)).map_err(no_memory)??;
        swap_if_big_endian(self);
        Ok(got)
    }

    fn in_file_order(&self) -> Cow<'_, Self> {
        let mut frame = Cow::Borrowed(self);
        if cfg!(target_endian = "big") {
            swap_if_big_endian(frame.to_mut());
        }
        frame
    }

    fn extended_to(&self, format: Format) -> Cow<'_, Self> {
        if self.format().same_shape(&format) {
            return Cow::Borrowed(self);
        }
        Cow::Owned(self.cut_or_padded(format.width, format.height))
    }

    fn check_shape(&self, stream: &Format, name: &str) -> Result<()> {
        if self.format().same_shape(stream) {
            return Ok(());
        }
        Err(Error::unsupported(name, format!("a frame is {}, not {stream}", self.format())))
    }
}

fn swap_if_big_endian(frame: &mut Frame) {
    if cfg!(target_endian = "big") && frame.format().sample_bytes() == 2 {
        for index in 0..3 {
            frame.samples_mut(index).iter_mut().for_each(|it: &mut u16| *it = it.swap_bytes());
        }
    }
}
