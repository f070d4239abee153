//! RGB as a frame buffer or a display holds it, with red at the top: 5:6:5 in a `u16`, or 3:3:2 in a byte.
//!
//! The SAF7167AHW's bus has another order, which is in [`rgb565`](crate::rgb565).

use featurebox_simd::dispatch;

use crate::rgb565::check_line;
use crate::{Backend, LengthError, Rgb};

/// The word for the upper bits of a pixel.
#[inline(always)]
pub const fn word(Rgb { r, g, b }: Rgb<u8>) -> u16 {
    (r as u16 >> 3) << 11 | (g as u16 >> 2) << 5 | b as u16 >> 3
}

/// The pixel in a word. The upper bits of each component repeat to fill eight.
#[inline(always)]
pub const fn pixel(word: u16) -> Rgb<u8> {
    let (r, g, b) = ((word >> 11 << 3) as u8, (word >> 5 << 2) as u8, (word << 3) as u8);
    Rgb { r: r | r >> 5, g: g | g >> 6, b: b | b >> 5 }
}

/// The byte for the upper bits of a pixel.
#[inline(always)]
pub const fn byte(Rgb { r, g, b }: Rgb<u8>) -> u8 {
    r & 0xE0 | g >> 5 << 2 | b >> 6
}

/// The pixel in a byte. The bits of each component repeat to fill eight.
#[inline(always)]
pub const fn pixel_of_byte(byte: u8) -> Rgb<u8> {
    let (r, g, b) = (byte & 0xE0, byte << 3 & 0xE0, byte & 3);
    Rgb { r: r | r >> 3 | r >> 6, g: g | g >> 3 | g >> 6, b: b * 0x55 }
}

/// [`word`] on a line.
pub fn pack(backend: Backend, line: Rgb<&[u8]>, words: &mut [u16]) -> Result<(), LengthError> {
    check_line(words.len(), line.map(<[u8]>::len))?;
    let pixels = line.r.iter().zip(line.g).zip(line.b);
    dispatch!(backend, _simd => for (packed, ((&r, &g), &b)) in words.iter_mut().zip(pixels) {
        *packed = word(Rgb { r, g, b });
    });
    Ok(())
}

/// [`pixel`] on a line.
pub fn unpack(backend: Backend, words: &[u16], line: Rgb<&mut [u8]>) -> Result<(), LengthError> {
    check_line(words.len(), line.each_ref().map(|part| part.len()))?;
    let pixels = line.r.iter_mut().zip(line.g).zip(line.b);
    dispatch!(backend, _simd => for (&packed, ((r, g), b)) in words.iter().zip(pixels) {
        Rgb { r: *r, g: *g, b: *b } = pixel(packed);
    });
    Ok(())
}
