//! From a video decoder's BT.656 bytes to an RGB565 frame buffer, with no `std` and no allocator.
#![no_std]

use matrix601::{Output, Sampling, Settings};
use pixel_bus::{Backend, FieldOrder, LengthError, Rgb, bt656::Assembler, framebuffer};

/// Draws each line that ends in `bytes`, which may be any part of the stream, such as a DMA buffer.
pub fn draw<const WIDTH: usize>(
    assembler: &mut Assembler<WIDTH>,
    bytes: &[u8],
    frame: &mut [[u16; WIDTH]],
) -> Result<(), LengthError> {
    let (backend, matrix) =
        (Backend::detect(), Settings::default().with_sampling(Sampling::Yuv422));
    let mut rgb = Rgb::splat([0; WIDTH]);
    for &byte in bytes {
        let Some(line) = assembler.step(byte)? else { continue };
        let Some(row) = frame.get_mut(line.row(FieldOrder::TopFirst)) else { continue };
        let planes = Output::Planar(rgb.each_mut().map(|plane| &mut plane[..]));
        matrix601::line(backend, &matrix, line.samples, planes)?;
        framebuffer::pack(backend, rgb.each_ref().map(|plane| &plane[..]), row)?;
    }
    Ok(())
}
