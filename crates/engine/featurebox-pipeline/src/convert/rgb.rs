//! Between 4:4:4 and RGB. A video that names no matrix is taken as BT.601.

use bytemuck::Pod;
use featurebox_simd::{Sample, dispatch};
use matrix601::{Output, Settings, Standard};

use super::levels::Scale;
use crate::{Backend, Format, Frame, Matrix, Range, Result, with_sample};

const FRACTION_BITS: u32 = 16;

/// The weights of red, green and blue in one plane's code, and its offset.
type Weights = [i32; 4];

/// A video's standard, with the shares of red and blue in its luma.
fn standard(format: &Format) -> (Standard, [f64; 2]) {
    match format.matrix {
        Some(Matrix::Bt709) => (Standard::Bt709, [0.2126, 0.0722]),
        Some(Matrix::Bt2020) => (Standard::Bt2020, [0.2627, 0.0593]),
        _ => (Standard::Bt601, [0.299, 0.114]),
    }
}

pub(super) fn to_rgb(
    yuv: Format,
    rgb: Format,
    backend: Backend,
) -> impl Fn(Frame) -> Result<Frame> {
    let range = match yuv.range {
        Range::Limited => matrix601::Range::Studio,
        Range::Full => matrix601::Range::Full,
    };
    let settings = Settings::new(range, matrix601::Range::Full).with_standard(standard(&yuv).0);
    move |frame| {
        let mut made = Frame::uncleared(rgb);
        // No pixel depends on another, so the whole frame is one line.
        let output = Output::Rgb24(made.samples_mut(0));
        with_sample!(yuv, T => {
            let planes = matrix601::Yuv { y: 0, u: 1, v: 2 }.map(|index| frame.samples::<T>(index));
            matrix601::line(backend, &settings, planes, output)
        })?;
        Ok(made)
    }
}

pub(super) fn from_rgb(
    rgb: Format,
    yuv: Format,
    backend: Backend,
) -> impl Fn(Frame) -> Result<Frame> {
    // RGB has the levels of luma.
    let levels = Scale::of(&rgb)[0];
    let (_, [r, b]) = standard(&yuv);
    let (g, u, v) = (1.0 - r - b, 2.0 * (1.0 - b), 2.0 * (1.0 - r));
    let matrix = [[r, g, b], [-r / u, -g / u, 0.5], [0.5, -g / v, -b / v]];
    let weights = [0, 1, 2].map(|index| {
        let Scale { zero, span } = Scale::of(&yuv)[index];
        let [r, g, b] = matrix[index].map(|share| share * span / levels.span);
        [r, g, b, zero + 0.5 - (r + g + b) * levels.zero]
            .map(|term| (term * f64::from(1 << FRACTION_BITS)).round() as i32)
    });
    move |frame| {
        let mut made = Frame::uncleared(yuv);
        with_sample!(yuv, T => dispatch!(backend, _simd => weigh::<T>(&weights, &frame, &mut made)));
        Ok(made)
    }
}

#[inline(always)]
fn weigh<T: Sample + Pod>(weights: &[Weights; 3], rgb: &Frame, yuv: &mut Frame) {
    let (pixels, _) = rgb.samples::<u8>(0).as_chunks();
    for (index, &[red, green, blue, offset]) in weights.iter().enumerate() {
        for (sample, &[r, g, b]) in yuv.samples_mut::<T>(index).iter_mut().zip(pixels) {
            let sum = red * i32::from(r) + green * i32::from(g) + blue * i32::from(b);
            *sample = T::clipped((sum + offset) >> FRACTION_BITS);
        }
    }
}
