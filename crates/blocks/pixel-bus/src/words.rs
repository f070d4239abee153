//! The 12-bit words of line and field memories: luma over a 4:1:1 [nibble](crate::nibbles).
//!
//! A 4:4:4 pixel takes two words: Y over the upper half of U, and V over the lower half.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::line::{check, check_samples};
use crate::{Backend, Coding, Format, LengthError, Uv, Yuv, gather, nibbles};

const NIBBLE: u8 = 0x0F;

/// The word for a luma sample and the lower half of `nibble`.
#[inline(always)]
pub const fn word(y: u8, nibble: u8) -> u16 {
    (y as u16) << 4 | (nibble & NIBBLE) as u16
}

/// A word's luma sample and its nibble.
#[inline(always)]
pub const fn split(word: u16) -> (u8, u8) {
    ((word >> 4) as u8, word as u8 & NIBBLE)
}

/// The 4:4:4 pixel in two words.
#[inline(always)]
pub const fn pixel(coding: Coding, words: [u16; 2]) -> Yuv<u8> {
    let ((y, upper), (v, lower)) = (split(words[0]), split(words[1]));
    Yuv { y, u: coding.decode(upper << 4 | lower), v: coding.decode(v) }
}

/// Makes the words of a 4:1:1 line.
pub fn pack(
    backend: Backend,
    coding: Coding,
    line: Yuv<&[u8]>,
    words: &mut [u16],
) -> Result<(), LengthError> {
    check(Format::Yuv411, words.len(), words.len(), line.map(<[u8]>::len))?;
    dispatch!(backend, _simd => {
        let groups = words.as_chunks_mut::<4>().0.iter_mut();
        for (group, (&u, &v)) in groups.zip(line.u.iter().zip(line.v)) {
            let chroma = Uv { u: coding.encode(u), v: coding.encode(v) };
            for (phase, word) in group.iter_mut().enumerate() {
                *word = nibbles::nibble(chroma, phase).into();
            }
        }
        for (nibble, &y) in words.iter_mut().zip(line.y) {
            *nibble |= word(y, 0);
        }
    });
    Ok(())
}

/// The luma of a line of words.
pub fn luma(backend: Backend, words: &[u16], y: &mut [u8]) -> Result<(), LengthError> {
    LengthError::check("the Y line", y.len(), words.len())?;
    dispatch!(backend, simd => luma_kernel(simd, words, y));
    Ok(())
}

#[inline(always)]
fn luma_kernel<S: Lanes>(simd: S, words: &[u16], y: &mut [u8]) {
    for at in starts(y.len(), S::STEP) {
        let low = (load::<S, S::u16s>(simd, words, at) >> 4) & 0xFF;
        let high = (load::<S, S::u16s>(simd, words, at + S::STEP / 2) >> 4) & 0xFF;
        store::<S, S::u8s>(low.relaxed_narrow(high), y, at);
    }
}

/// The chroma of a line of words. With [`luma`], it is the inverse of [`pack`].
pub fn chroma(
    backend: Backend,
    coding: Coding,
    words: &[u16],
    line: Uv<&mut [u8]>,
) -> Result<(), LengthError> {
    let found = Yuv::join(words.len(), line.each_ref().map(|part| part.len()));
    check(Format::Yuv411, words.len(), words.len(), found)?;
    dispatch!(backend, simd => gather::line(simd, coding, words, line));
    Ok(())
}

/// Makes the two lines of words of a 4:4:4 line.
pub fn pack_444(
    backend: Backend,
    coding: Coding,
    line: Yuv<&[u8]>,
    [first, second]: [&mut [u16]; 2],
) -> Result<(), LengthError> {
    check_444([first.len(), second.len()], line.map(<[u8]>::len))?;
    let pixels = line.y.iter().zip(line.u).zip(line.v);
    dispatch!(backend, _simd => {
        for ((first, second), ((&y, &u), &v)) in first.iter_mut().zip(second).zip(pixels) {
            let (u, v) = (coding.encode(u), coding.encode(v));
            (*first, *second) = (word(y, u >> 4), word(v, u));
        }
    });
    Ok(())
}

/// [`pixel`] on a line: the inverse of [`pack_444`].
pub fn unpack_444(
    backend: Backend,
    coding: Coding,
    [first, second]: [&[u16]; 2],
    line: Yuv<&mut [u8]>,
) -> Result<(), LengthError> {
    check_444([first.len(), second.len()], line.each_ref().map(|part| part.len()))?;
    let pixels = line.y.iter_mut().zip(line.u).zip(line.v);
    dispatch!(backend, _simd => {
        for ((&first, &second), ((y, u), v)) in first.iter().zip(second).zip(pixels) {
            Yuv { y: *y, u: *u, v: *v } = pixel(coding, [first, second]);
        }
    });
    Ok(())
}

fn check_444([first, second]: [usize; 2], found: Yuv<usize>) -> Result<(), LengthError> {
    LengthError::check("the second line of words", second, first)?;
    check_samples(found, Yuv::splat(first))
}
