//! The line forms. Most of their loops are plain enough for the compiler to vectorise.

use featurebox_simd::dispatch;

use crate::format::NIBBLE_SHIFT;
use crate::{Backend, Coding, Format, LengthError, Settings, Uv, Word, Yuv, gather, nibbles};

/// Takes a line of bus words apart, into as many samples as [`Format::samples`] gives.
///
/// BT.656 has no `uv` half, so leave that empty, or call [`bt656::unpack`](crate::bt656::unpack).
pub fn unpack(
    backend: Backend,
    settings: &Settings,
    bus: Word<&[u8]>,
    line: Yuv<&mut [u8]>,
) -> Result<(), LengthError> {
    check(settings.format(), bus.y.len(), bus.uv.len(), line.each_ref().map(|part| part.len()))?;
    let (coding, Yuv { y, u, v }) = (settings.coding(), line);
    dispatch!(backend, simd => match settings.format() {
        Format::Yuv422 => {
            y.copy_from_slice(bus.y);
            for ((u, v), pair) in u.iter_mut().zip(&mut *v).zip(bus.uv.as_chunks::<2>().0) {
                let pair = u16::from_le_bytes(*pair);
                (*u, *v) = (pair as u8, (pair >> 8) as u8);
            }
        }
        Format::Yuv411 => {
            y.copy_from_slice(bus.y);
            gather::line(simd, Coding::OFFSET_BINARY, bus.uv, Uv { u: &mut *u, v: &mut *v });
        }
        Format::Bt656 => {
            for (y, pair) in y.iter_mut().zip(bus.y.as_chunks().0) {
                *y = (u16::from_le_bytes(*pair) >> 8) as u8;
            }
            for ((u, v), group) in u.iter_mut().zip(&mut *v).zip(bus.y.as_chunks().0) {
                let group = u32::from_le_bytes(*group);
                (*u, *v) = (group as u8, (group >> 16) as u8);
            }
        }
    });
    coding.decode_line(backend, u);
    coding.decode_line(backend, v);
    Ok(())
}

/// Puts a line on the bus: the inverse of [`unpack`]. Unused wires are 0, and for BT.656 `uv` may
/// be empty.
pub fn pack(
    backend: Backend,
    settings: &Settings,
    line: Yuv<&[u8]>,
    bus: Word<&mut [u8]>,
) -> Result<(), LengthError> {
    check(settings.format(), bus.y.len(), bus.uv.len(), line.map(<[u8]>::len))?;
    let (coding, chroma) = (settings.coding(), line.u.iter().zip(line.v));
    dispatch!(backend, _simd => match settings.format() {
        Format::Yuv422 => {
            bus.y.copy_from_slice(line.y);
            for (pair, (&u, &v)) in bus.uv.as_chunks_mut().0.iter_mut().zip(chroma) {
                *pair = [coding.encode(u), coding.encode(v)];
            }
        }
        Format::Yuv411 => {
            bus.y.copy_from_slice(line.y);
            for (group, (&u, &v)) in bus.uv.as_chunks_mut::<4>().0.iter_mut().zip(chroma) {
                let chroma = Uv { u: coding.encode(u), v: coding.encode(v) };
                for (phase, wires) in group.iter_mut().enumerate() {
                    *wires = nibbles::nibble(chroma, phase) << NIBBLE_SHIFT;
                }
            }
        }
        Format::Bt656 => {
            bus.uv.fill(0);
            let groups = bus.y.as_chunks_mut().0.iter_mut().zip(line.y.as_chunks().0);
            for ((group, &[first, second]), (&u, &v)) in groups.zip(chroma) {
                *group = [coding.encode(u), first, coding.encode(v), second];
            }
        }
    });
    Ok(())
}

/// Repeats each sample once, twice or four times, whichever fills `output`, as a
/// [`Reader`](crate::Reader) does.
pub fn repeat(backend: Backend, input: &[u8], output: &mut [u8]) -> Result<(), LengthError> {
    if output.len() != input.len() && output.len() != 2 * input.len() {
        LengthError::check("the output", output.len(), 4 * input.len())?;
    }
    dispatch!(backend, _simd => match output.len() {
        len if len == input.len() => output.copy_from_slice(input),
        len if len == 2 * input.len() => {
            for (pair, &sample) in output.as_chunks_mut().0.iter_mut().zip(input) {
                *pair = (u16::from(sample) * 0x0101).to_ne_bytes();
            }
        }
        _ => {
            for (group, &sample) in output.as_chunks_mut().0.iter_mut().zip(input) {
                *group = (u32::from(sample) * 0x0101_0101).to_ne_bytes();
            }
        }
    });
    Ok(())
}

pub(crate) fn check(
    format: Format,
    clocks: usize,
    uv: usize,
    found: Yuv<usize>,
) -> Result<(), LengthError> {
    let whole = clocks.next_multiple_of(format.clocks_per_chroma());
    LengthError::check("the bus line, in whole chroma samples,", clocks, whole)?;
    if format != Format::Bt656 || uv != 0 {
        LengthError::check("the bus's UV line", uv, clocks)?;
    }
    check_samples(found, format.samples(clocks))
}

pub(crate) fn check_samples(found: Yuv<usize>, due: Yuv<usize>) -> Result<(), LengthError> {
    LengthError::check("the Y line", found.y, due.y)?;
    LengthError::check("the U line", found.u, due.u)?;
    LengthError::check("the V line", found.v, due.v)
}
