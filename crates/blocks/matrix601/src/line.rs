//! The line form.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::settings::{FRACTION_BITS, Matrix};
use crate::{Backend, Gain, LengthError, Rgb, Sample, Sampling, Settings, Yuv, pack, step};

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

/// The [`step`] for each luma sample of a line. The chroma lines' length is rounded up.
///
/// A picture without padding, whose rows each start on a chroma sample, can go as one line.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: Yuv<&[T]>,
    mut output: Output<'_>,
) -> Result<(), LengthError> {
    let (width, shared) = (input.y.len(), settings.sampling().pixels());
    LengthError::check("the U line", input.u.len(), width.div_ceil(shared))?;
    LengthError::check("the V line", input.v.len(), width.div_ceil(shared))?;
    output.check(width)?;
    let whole = dispatch!(backend, simd => match settings.sampling() {
        Sampling::Yuv444 => kernel::<_, T, 1>(simd, *settings.matrix::<T>(), input, &mut output),
        Sampling::Yuv422 => kernel::<_, T, 2>(simd, *settings.matrix::<T>(), input, &mut output),
        Sampling::Yuv411 => kernel::<_, T, 4>(simd, *settings.matrix::<T>(), input, &mut output),
    });
    for x in whole..width {
        let samples = Yuv { y: input.y[x], u: input.u[x / shared], v: input.v[x / shared] };
        output.set(x, step(settings, samples));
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

/// Converts the pixels that whole steps can cover, and returns how many they are.
#[inline(always)]
fn kernel<S: Lanes, T: Sample, const SHARED: usize>(
    simd: S,
    matrix: Matrix,
    input: Yuv<&[T]>,
    output: &mut Output,
) -> usize {
    // Every step must start on a chroma sample, even the last.
    let whole = input.y.len() / SHARED * SHARED;
    if whole < S::STEP {
        return 0;
    }
    let (u, v) = (&input.u[..whole / SHARED], &input.v[..whole / SHARED]);
    let input = Yuv { y: &input.y[..whole], u, v };
    match output {
        Output::Planar(lines) => {
            for at in starts(whole, S::STEP) {
                let lines = lines.each_mut().map(|line| &mut line[at..at + S::STEP]);
                pack::planar::<S>(convert::<S, T, SHARED>(simd, &matrix, input, at), lines);
            }
        }
        Output::Rgb24(bytes) => {
            let pixels = &mut bytes.as_chunks_mut::<3>().0[..whole];
            for at in starts(whole, S::STEP) {
                let bytes = pixels[at..at + S::STEP].as_flattened_mut();
                prefetch(simd, bytes);
                pack::rgb24(simd, convert::<S, T, SHARED>(simd, &matrix, input, at), bytes);
            }
        }
        Output::Rgba(bytes) => {
            let pixels = &mut bytes.as_chunks_mut::<4>().0[..whole];
            for at in starts(whole, S::STEP) {
                let bytes = pixels[at..at + S::STEP].as_flattened_mut();
                prefetch(simd, bytes);
                pack::rgba(simd, convert::<S, T, SHARED>(simd, &matrix, input, at), bytes);
            }
        }
    }
    whole
}

/// The even and the odd pixels of a step, not yet clipped.
#[inline(always)]
fn convert<S: Lanes, T: Sample, const SHARED: usize>(
    simd: S,
    matrix: &Matrix,
    input: Yuv<&[T]>,
    at: usize,
) -> Rgb<[S::i16s; 2]> {
    let chroma = at / SHARED..at / SHARED + S::STEP / SHARED;
    let (y, u, v) = (&input.y[at..at + S::STEP], &input.u[chroma.clone()], &input.v[chroma]);
    for samples in [y, u, v] {
        prefetch(simd, samples);
    }
    let (u, v) = (chroma_lanes::<S, T, SHARED>(simd, u), chroma_lanes::<S, T, SHARED>(simd, v));
    let even = colour::<S, T>(simd, matrix, u[0], v[0]);
    let odd = if SHARED == 1 { colour::<S, T>(simd, matrix, u[1], v[1]) } else { even };

    let luma = luma(simd, y, matrix.luma);
    even.zip(odd).map(
        #[inline(always)]
        |(even, odd)| [(luma[0] + even) >> FRACTION_BITS, (luma[1] + odd) >> FRACTION_BITS],
    )
}

/// What luma adds to the even and to the odd pixels of a step.
#[inline(always)]
fn luma<S: Lanes, T: Sample>(simd: S, samples: &[T], gain: Gain) -> [S::i16s; 2] {
    let View::Bytes(bytes) = T::view(samples) else {
        let [even, odd] = load_even_odd(simd, samples, 0);
        return [times::<S, T>(simd, even, gain), times::<S, T>(simd, odd, gain)];
    };
    // One product both picks a byte and scales it. Its weight can be -128 but not 128.
    let (bytes, negated) = (load(simd, bytes, 0), simd.words(-gain.to_bits()));
    let even = simd.dot_pairs(bytes, simd.pair_weights(i8::MIN, 0));
    let odd = simd.dot_pairs(bytes, simd.pair_weights(0, i8::MIN));
    [simd.mul_round(even, negated), simd.mul_round(odd, negated)]
}

/// What chroma and the bias add to each colour.
#[inline(always)]
fn colour<S: Lanes, T: Sample>(simd: S, matrix: &Matrix, u: S::i16s, v: S::i16s) -> Rgb<S::i16s> {
    let green = times::<S, T>(simd, u, matrix.green_u) + times::<S, T>(simd, v, matrix.green_v);
    Rgb {
        r: times::<S, T>(simd, v, matrix.red_v) + matrix.bias.r,
        g: green + matrix.bias.g,
        b: times::<S, T>(simd, u, matrix.blue_u) + matrix.bias.b,
    }
}

#[inline(always)]
fn times<S: Lanes, T: Sample>(simd: S, codes: S::i16s, gain: Gain) -> S::i16s {
    simd.mul_round(codes << (15 - T::BITS), simd.words(gain.to_bits()))
}

/// A step's chroma samples, for its even and for its odd pixels.
#[inline(always)]
fn chroma_lanes<S: Lanes, T: Sample, const SHARED: usize>(simd: S, samples: &[T]) -> [S::i16s; 2] {
    if SHARED == 1 {
        return load_even_odd(simd, samples, 0);
    }
    let count = S::STEP / SHARED;
    let lanes: S::i16s = match T::view(samples) {
        View::Bytes(bytes) => load_first::<S, S::u8s>(simd, bytes, 0, count).widen().0.bitcast(),
        View::Words(words) => {
            load_first::<S, S::u16s>(simd, words, 0, count).min(T::TOP as u16).bitcast()
        }
    };
    [if SHARED == 2 { lanes } else { lanes.zip_low(lanes) }; 2]
}
