//! An ITU-R BT.656 stream: its timing references, and the lines between them.

mod assembler;
mod timing;

pub use assembler::{Assembler, Line};
pub use timing::{Detector, Timing};

use crate::{Backend, Format, LengthError, Settings, Word, Yuv};

/// Takes the bytes between a line's SAV and its EAV apart, into 4:2:2 samples.
///
/// # Errors
/// If `bytes` is not a multiple of 4, or `line` does not have half as many Y samples, and a quarter
/// as many of U and of V.
pub fn unpack(backend: Backend, bytes: &[u8], line: Yuv<&mut [u8]>) -> Result<(), LengthError> {
    let settings = Settings::default().with_format(Format::Bt656);
    crate::unpack(backend, &settings, Word { y: bytes, uv: &[] }, line)
}
