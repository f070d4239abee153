//! The line form.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::settings::{FRACTION_BITS, Matrix};
use crate::{Backend, Gain, LengthError, Rgb, Sample, Settings, Subsampling, Yuv, pack, pixel};

/// Where a line of RGB goes.
#[derive(Debug)]
#[non_exhaustive]
pub enum Output<'a> {
    /// A line for each colour.
    Planar(Rgb<&'a mut [u8]>),
    /// Three bytes a pixel: red, green, blue.
    Rgb24(&'a mut [u8]),
    /// Four bytes a pixel: red, green, blue, 255.
    Rgba(&'a mut [u8]),
}

/// The [`pixel`] for each luma sample of a line. The chroma lines' length is rounded up.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: Yuv<&[T]>,
    mut output: Output<'_>,
) -> Result<(), LengthError> {
    let (width, shared) = (input.y.len(), settings.subsampling().pixels());
    LengthError::check("the U line", input.u.len(), width.div_ceil(shared))?;
    LengthError::check("the V line", input.v.len(), width.div_ceil(shared))?;
    output.check(width)?;
    // Every step must start on a chroma sample, even the last, which ends with the line.
    let whole = width - width % shared;
    dispatch!(backend, simd => kernel(simd, settings, Yuv { y: &input.y[..whole], ..input }, &mut output));
    for x in whole..width {
        let samples = Yuv { y: input.y[x], u: input.u[x / shared], v: input.v[x / shared] };
        output.set(x, pixel(settings, samples));
    }
    Ok(())
}

impl Output<'_> {
    #[inline]
    fn check(&self, width: usize) -> Result<(), LengthError> {
        match self {
            Self::Planar(Rgb { r, g, b }) => [r, g, b]
                .into_iter()
                .try_for_each(|line| LengthError::check("an output line", line.len(), width)),
            Self::Rgb24(bytes) => {
                LengthError::check("the output", bytes.len(), width.saturating_mul(3))
            }
            Self::Rgba(bytes) => {
                LengthError::check("the output", bytes.len(), width.saturating_mul(4))
            }
        }
    }

    fn set(&mut self, x: usize, Rgb { r, g, b }: Rgb<u8>) {
        match self {
            Self::Planar(lines) => (lines.r[x], lines.g[x], lines.b[x]) = (r, g, b),
            Self::Rgb24(bytes) => bytes[3 * x..][..3].copy_from_slice(&[r, g, b]),
            Self::Rgba(bytes) => bytes[4 * x..][..4].copy_from_slice(&[r, g, b, u8::MAX]),
        }
    }
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(
    simd: S,
    settings: &Settings,
    input: Yuv<&[T]>,
    output: &mut Output,
) {
    let (matrix, subsampling) = (*settings.matrix::<T>(), settings.subsampling());
    let steps = starts(input.y.len(), S::STEP);
    match output {
        Output::Planar(lines) => {
            for at in steps {
                pack::planar::<S>(step(simd, &matrix, subsampling, input, at), lines, at);
            }
        }
        Output::Rgb24(bytes) => {
            for at in steps {
                pack::rgb24(simd, step(simd, &matrix, subsampling, input, at), bytes, at);
            }
        }
        Output::Rgba(bytes) => {
            for at in steps {
                pack::rgba(simd, step(simd, &matrix, subsampling, input, at), bytes, at);
            }
        }
    }
}

/// The even and the odd pixels of a step, not yet clipped.
#[inline(always)]
fn step<S: Lanes, T: Sample>(
    simd: S,
    matrix: &Matrix,
    subsampling: Subsampling,
    input: Yuv<&[T]>,
    at: usize,
) -> Rgb<[S::i16s; 2]> {
    let (even, odd) = if subsampling == Subsampling::Yuv444 {
        let (u, v) = (load_even_odd(simd, input.u, at), load_even_odd(simd, input.v, at));
        (colour::<S, T>(simd, matrix, u[0], v[0]), colour::<S, T>(simd, matrix, u[1], v[1]))
    } else {
        let u = shared_chroma(simd, subsampling, input.u, at);
        let both = colour::<S, T>(simd, matrix, u, shared_chroma(simd, subsampling, input.v, at));
        (both, both)
    };
    let mut luma = load_even_odd(simd, input.y, at);
    for y in &mut luma {
        let gain = simd.words(matrix.luma.to_bits()).bitcast();
        let product = simd.mul_high_unsigned((*y << (16 - T::BITS)).bitcast(), gain);
        *y = product.bitcast::<S::i16s>() + matrix.bias;
    }
    even.zip(odd).map(
        #[inline(always)]
        |(even, odd)| [(luma[0] + even) >> FRACTION_BITS, (luma[1] + odd) >> FRACTION_BITS],
    )
}

/// What chroma adds to each colour.
#[inline(always)]
fn colour<S: Lanes, T: Sample>(simd: S, matrix: &Matrix, u: S::i16s, v: S::i16s) -> Rgb<S::i16s> {
    let (u, v) = ((u << (16 - T::BITS)) ^ i16::MIN, (v << (16 - T::BITS)) ^ i16::MIN);
    Rgb {
        r: times(simd, v, matrix.red_v),
        g: times(simd, u, matrix.green_u) + times(simd, v, matrix.green_v),
        b: times(simd, u, matrix.blue_u),
    }
}

#[inline(always)]
fn times<S: Lanes>(simd: S, lanes: S::i16s, gain: Gain) -> S::i16s {
    simd.mul_high(lanes, simd.words(gain.to_bits()))
}

/// The chroma of each pair of pixels in a step.
#[inline(always)]
fn shared_chroma<S: Lanes, T: Sample>(
    simd: S,
    subsampling: Subsampling,
    line: &[T],
    at: usize,
) -> S::i16s {
    if subsampling == Subsampling::Yuv422 {
        return first_samples(simd, line, at / 2, S::STEP / 2);
    }
    let samples = first_samples(simd, line, at / 4, S::STEP / 4);
    samples.zip_low(samples)
}

#[inline(always)]
fn first_samples<S: Lanes, T: Sample>(simd: S, line: &[T], at: usize, count: usize) -> S::i16s {
    match T::view(line) {
        View::Bytes(line) => load_first::<S, S::u8s>(simd, line, at, count).widen().0.bitcast(),
        View::Words(line) => {
            load_first::<S, S::u16s>(simd, line, at, count).min(T::TOP as u16).bitcast()
        }
    }
}
