//! RGB 5:6:5 in the SAF7167AHW's order: `G0 R4..R0 G5 G4` on `uv`, and `G3 G2 G1 B4..B0` on `y`.
//!
//! For the order that displays use, see [`framebuffer`](crate::framebuffer).

use featurebox_simd::dispatch;

use crate::{Backend, LengthError, Rgb, Word};

/// The word for the upper bits of a pixel.
#[inline(always)]
pub const fn word(Rgb { r, g, b }: Rgb<u8>) -> Word {
    let (r, g, b) = (r >> 3, g >> 2, b >> 3);
    Word { y: g >> 1 << 5 | b, uv: g << 7 | r << 2 | g >> 4 }
}

/// The pixel in a word. The upper bits of each component repeat to fill eight.
#[inline(always)]
pub const fn pixel(Word { y, uv }: Word) -> Rgb<u8> {
    let (r, g, b) = (uv >> 2 << 3, uv << 6 | y >> 5 << 3 | uv >> 7 << 2, y << 3);
    Rgb { r: r | r >> 5, g: g | g >> 6, b: b | b >> 5 }
}

/// [`word`] on a line.
pub fn pack(backend: Backend, line: Rgb<&[u8]>, bus: Word<&mut [u8]>) -> Result<(), LengthError> {
    check(bus.y.len(), bus.uv.len(), line.map(<[u8]>::len))?;
    let pixels = line.r.iter().zip(line.g).zip(line.b);
    dispatch!(backend, _simd => {
        for ((y, uv), ((&r, &g), &b)) in bus.y.iter_mut().zip(bus.uv).zip(pixels) {
            Word { y: *y, uv: *uv } = word(Rgb { r, g, b });
        }
    });
    Ok(())
}

/// [`pixel`] on a line.
pub fn unpack(backend: Backend, bus: Word<&[u8]>, line: Rgb<&mut [u8]>) -> Result<(), LengthError> {
    check(bus.y.len(), bus.uv.len(), line.each_ref().map(|part| part.len()))?;
    let pixels = line.r.iter_mut().zip(line.g).zip(line.b);
    dispatch!(backend, _simd => {
        for ((&y, &uv), ((r, g), b)) in bus.y.iter().zip(bus.uv).zip(pixels) {
            Rgb { r: *r, g: *g, b: *b } = pixel(Word { y, uv });
        }
    });
    Ok(())
}

fn check(clocks: usize, uv: usize, found: Rgb<usize>) -> Result<(), LengthError> {
    LengthError::check("the bus's UV line", uv, clocks)?;
    check_line(clocks, found)
}

pub(crate) fn check_line(clocks: usize, found: Rgb<usize>) -> Result<(), LengthError> {
    LengthError::check("the R line", found.r, clocks)?;
    LengthError::check("the G line", found.g, clocks)?;
    LengthError::check("the B line", found.b, clocks)
}
