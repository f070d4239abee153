//! The input's interpolation to one sample a pixel.

use line_scaler::Factor;

use crate::read::DelayLine;
use crate::{Sample, Sampling};

/// The upsampling that brings the input to one sample a pixel, if it needs any.
#[inline]
pub(crate) const fn factor(sampling: Sampling) -> Option<Factor> {
    match sampling {
        Sampling::Yuv411 => Some(Factor::Four),
        Sampling::Yuv422 => Some(Factor::Two),
        Sampling::Yuv444 => None,
    }
}

/// A delay line fed with held chroma. The mean over the pixels that share a sample is the straight
/// line between samples, so the interpolation needs no phase.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Interpolated {
    /// The last inputs, oldest first.
    held: [i32; Interpolated::LATENCY],
    pub(crate) pixels: DelayLine,
}

impl Interpolated {
    /// Steps from an input to the newest pixel.
    pub(crate) const LATENCY: usize = 3;

    pub(crate) fn new<T: Sample>() -> Self {
        let pixels = DelayLine::new::<T>();
        Self { held: [pixels.tap(0); _], pixels }
    }

    #[inline(always)]
    pub(crate) fn push<T: Sample>(&mut self, sampling: Sampling, input: T) {
        let ([a, b, c], d) = (self.held, input.code());
        self.held = [b, c, d];
        self.pixels.push(between(sampling, [a, b, c, d]));
    }
}

/// The pixel that starts at the first of four held inputs.
#[inline(always)]
pub(crate) const fn between(sampling: Sampling, [a, b, c, d]: [i32; 4]) -> i32 {
    match sampling {
        Sampling::Yuv411 => (a + b + c + d + 2) >> 2,
        Sampling::Yuv422 => (a + b + 1) >> 1,
        Sampling::Yuv444 => a,
    }
}
