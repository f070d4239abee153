//! A piece of a line, at one sample a pixel and with its surroundings, for the line forms.

use core::ops::Range;

use featurebox_simd::lanes::{Lanes, MAX_STEP, Samples};
use line_scaler::upsample;

use crate::read::OVERRUN;
use crate::sampling::factor;
use crate::{Backend, LengthError, Sample, Sampling, Uv};

/// The most pixels of a strip. A standard-definition line is one strip, and stays in the first cache.
const PIXELS: usize = 768;
/// Pixels on each side that a result may depend on.
pub(crate) const MARGIN: usize = 16;
/// What one step of a kernel can see.
pub(crate) const SPAN: usize = MAX_STEP + 2 * MARGIN + OVERRUN;

/// A strip from [`MARGIN`] pixels before its start, with room for a last step to run over.
pub(crate) type Strip<T> = [T; PIXELS + 2 * MARGIN + SPAN];

#[inline(always)]
pub(crate) fn blank<T: Sample>() -> Strip<T> {
    [T::zero(); _]
}

/// What the step at `at` can see.
#[inline(always)]
pub(crate) fn window<T>(strip: &Strip<T>, at: usize) -> &[T; SPAN] {
    strip[at..].first_chunk().expect("a strip ends with a spare span")
}

/// Where each step over `count` pixels of a strip starts. The last may run over.
#[inline(always)]
pub(crate) fn steps<S: Lanes, T: Sample>(count: usize) -> impl Iterator<Item = usize> {
    let step = Samples::<S, T>::LEN;
    (0..count.min(PIXELS + 2 * MARGIN).div_ceil(step)).map(move |index| index * step)
}

/// The pixels of each strip of a line.
pub(crate) fn ranges(width: usize) -> impl Iterator<Item = Range<usize>> {
    (0..width).step_by(PIXELS).map(move |start| start..width.min(start + PIXELS))
}

/// Checks the lengths of a line, then calls `kernel` with each strip and its part of the output.
#[inline(always)]
pub(crate) fn for_each<T: Sample>(
    backend: Backend,
    sampling: Sampling,
    input: Uv<&[T]>,
    output: Uv<&mut [T]>,
    mut kernel: impl FnMut(&Uv<Strip<T>>, Uv<&mut [T]>),
) -> Result<(), LengthError> {
    let width = output.u.len();
    LengthError::check("output.v", output.v.len(), width)?;
    LengthError::check("input.u", input.u.len(), width.div_ceil(sampling.pixels()))?;
    LengthError::check("input.v", input.v.len(), input.u.len())?;
    let mut strips = Uv { u: blank(), v: blank() };
    for pixels in ranges(width) {
        fill(backend, sampling, input.u, &pixels, &mut strips.u)?;
        fill(backend, sampling, input.v, &pixels, &mut strips.v)?;
        kernel(&strips, Uv { u: &mut output.u[pixels.clone()], v: &mut output.v[pixels] });
    }
    Ok(())
}

/// Interpolates `pixels` of a line and their margins, repeating the line's ends.
pub(crate) fn fill<T: Sample>(
    backend: Backend,
    sampling: Sampling,
    line: &[T],
    pixels: &Range<usize>,
    strip: &mut Strip<T>,
) -> Result<(), LengthError> {
    let clip = |sample: &T| T::clipped(sample.code());
    let shared = sampling.pixels();
    let first = pixels.start.saturating_sub(MARGIN);
    // One sample more, since the last pixels lie on the way to it.
    let end = ((pixels.end + MARGIN).div_ceil(shared) + 1).min(line.len());
    let samples = &line[first / shared..end];
    let from = first + MARGIN - pixels.start;
    let to = from + samples.len() * shared;
    strip[..MARGIN].fill(clip(&samples[0]));
    strip[to..][..MARGIN].fill(clip(&samples[samples.len() - 1]));
    let Some(factor) = factor(sampling) else {
        strip[from..to].iter_mut().zip(samples).for_each(|(pixel, sample)| *pixel = clip(sample));
        return Ok(());
    };
    let linear = upsample::Settings::default().with_factor(factor);
    upsample::line(backend, &linear, samples, &mut strip[from..to])
}
