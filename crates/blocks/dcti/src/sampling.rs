//! The input's chroma rate, and its interpolation to one sample a pixel.

use line_scaler::Factor;

use crate::Sample;
use crate::read::DelayLine;

/// The input's horizontal chroma rate. Samples are co-sited with the first pixel that they cover.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sampling {
    /// A sample for every four pixels.
    #[default]
    Yuv411,
    /// A sample for every two pixels.
    Yuv422,
    /// A sample for every pixel: chroma that is already upsampled.
    Yuv444,
}

impl Sampling {
    /// The pixels that share a sample: 4, 2 or 1.
    #[inline]
    pub const fn pixels(self) -> usize {
        match self.factor() {
            Some(factor) => factor.get(),
            None => 1,
        }
    }

    #[inline]
    pub(crate) const fn factor(self) -> Option<Factor> {
        match self {
            Self::Yuv411 => Some(Factor::Four),
            Self::Yuv422 => Some(Factor::Two),
            Self::Yuv444 => None,
        }
    }
}

/// A delay line fed with held chroma. The mean over the pixels that share a sample is the straight
/// line between samples, so the interpolation needs no phase.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Interpolated {
    /// The last inputs, oldest first.
    held: [i32; Self::LATENCY],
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
        self.pixels.push(match sampling {
            Sampling::Yuv411 => (a + b + c + d + 2) >> 2,
            Sampling::Yuv422 => (a + b + 1) >> 1,
            Sampling::Yuv444 => a,
        });
    }
}
