//! Frames to and from the RGBA pixels of a canvas.

use anyhow::{Context, Result, anyhow, ensure};
use featurebox_pipeline::{Backend, Format, Frame, Layout, Matrix, Pipeline, Range, Ratio, Scan};
use serde::Deserialize;

/// A picture that the browser has decoded. Its pixels follow the request.
#[derive(Deserialize)]
pub(crate) struct Picture {
    pub(crate) name: String,
    width: usize,
    height: usize,
}

impl Picture {
    pub(crate) fn frame(&self, rgba: &[u8]) -> Result<Frame> {
        let Self { name, width, height } = self;
        let mut format = Format::new(*width, *height, Layout::Rgb).with_scan(Scan::Progressive);
        format.aspect = Some(Ratio::ONE);
        format.check_size().map_err(|cause| anyhow!("{name}: {cause}"))?;
        ensure!(rgba.len() == 4 * width * height, "{name}: its pixels do not fill {format}");
        let mut frame = Frame::new(format);
        let pixels = frame.bytes_mut(0).as_chunks_mut().0.iter_mut();
        pixels.zip(rgba.as_chunks().0).for_each(|(to, &[r, g, b, _])| *to = [r, g, b]);
        Ok(frame)
    }
}

/// What a player would show of `frame`, and the frame as Y, U and V for the waveform. `matrix` serves
/// if its format names none.
pub(crate) fn shown(frame: &Frame, matrix: Matrix) -> Result<(Vec<u8>, Frame)> {
    let (mut frame, mut format) = (frame.clone(), *frame.format());
    format.matrix.get_or_insert(matrix);
    frame.set_format(format);
    let converted = |wanted| {
        let mut conversion = Pipeline::new(&[], format, Backend::detect())?.converted_to(wanted);
        conversion.push(frame.clone())?.pop().context("the conversion gave no frame")
    };
    let rgb = converted(format.with_layout(Layout::Rgb).with_depth(8).with_range(Range::Full))?;
    let pixels = rgb.bytes()[0].as_chunks().0.iter().map(|&[r, g, b]| [r, g, b, u8::MAX]);
    let yuv = if format.layout == Layout::Rgb { converted(format.for_blocks())? } else { frame };
    Ok((Vec::from_iter(pixels).into_flattened(), yuv))
}
