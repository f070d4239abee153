//! A clocked form's steps over many pixels, with the line form's kernel in the middle.

use featurebox_core::run::Flush;
use featurebox_simd::dispatch;

use crate::read::DelayLine;
use crate::sampling::{Interpolated, between};
use crate::strip::{MARGIN, Strip, blank, ranges};
use crate::{Backend, Clocked, LengthError, Sample, Sampling, Uv};

/// The interpolation, the delay line and the post-filter.
const FLUSH: Flush =
    Flush::new(Interpolated::LATENCY + DelayLine::LEN + 2).with_period(DelayLine::LEN);

/// Takes `filter` through `input`, which is held over the pixels that share a sample. `kernel` gets
/// each strip and its part of the output.
pub(crate) fn held<T: Sample, F: Clocked<Input = Uv<T>, Output = Uv<T>>>(
    backend: Backend,
    (filter, settings): (&mut F, &F::Settings),
    sampling: Sampling,
    input: Uv<&[T]>,
    mut output: Uv<&mut [T]>,
    mut kernel: impl FnMut(&Uv<Strip<T>>, Uv<&mut [T]>),
) -> Result<(), LengthError> {
    let len = output.u.len();
    LengthError::check("output.v", output.v.len(), len)?;
    LengthError::check("input.u", input.u.len(), len)?;
    LengthError::check("input.v", input.v.len(), len)?;
    let mut strips = Uv { u: blank(), v: blank() };
    for steps in ranges(len.saturating_sub(FLUSH.steps())) {
        let steps = FLUSH.steps() + steps.start..FLUSH.steps() + steps.end;
        let seen = steps.start - F::LATENCY - MARGIN..steps.end;
        interpolate(backend, sampling, &input.u[seen.clone()], &mut strips.u);
        interpolate(backend, sampling, &input.v[seen], &mut strips.v);
        kernel(&strips, output.each_mut().map(|line| &mut line[steps.clone()]));
    }
    let step = |at: usize| filter.step(settings, input.map(|line| line[at]));
    FLUSH.step_ends(len, len, step, |at, Uv { u, v }| (output.u[at], output.v[at]) = (u, v));
    Ok(())
}

fn interpolate<T: Sample>(backend: Backend, sampling: Sampling, held: &[T], strip: &mut Strip<T>) {
    // With the sampling known in each loop, the compiler vectorises them.
    dispatch!(backend, _simd => match sampling {
        Sampling::Yuv411 => pixels(Sampling::Yuv411, held, strip),
        Sampling::Yuv422 => pixels(Sampling::Yuv422, held, strip),
        Sampling::Yuv444 => pixels(Sampling::Yuv444, held, strip),
    });
}

#[inline(always)]
fn pixels<T: Sample>(sampling: Sampling, held: &[T], strip: &mut Strip<T>) {
    let len = strip.len().min(held.len() - Interpolated::LATENCY);
    let (a, b, c, d) = (&held[..len], &held[1..][..len], &held[2..][..len], &held[3..][..len]);
    for (at, pixel) in strip[..len].iter_mut().enumerate() {
        *pixel =
            T::clipped(between(sampling, [a[at].code(), b[at].code(), c[at].code(), d[at].code()]));
    }
}
