//! The SAA4977H's form: shifts of up to 8 pixels, with a threshold, hill protection and a post-filter.

mod clocked;
mod kernel;
mod settings;
mod stops;

pub use clocked::Filter;
use featurebox_simd::dispatch;
pub use settings::{Gain, Level, Pixels, Settings};

use crate::strip::{self, Strip};
use crate::{Backend, LengthError, Sample, Uv};

/// The largest shift, in pixels. Hill protection looks as far for the other side of a hill.
const REACH: usize = 8;
/// Pixels on each side that a read depends on: it may pass `REACH - 1` pixels, each a possible hill.
const SIGHT: usize = 2 * REACH - 1;

/// The line form. The input is at its own rate, not held.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If U and V differ in length, or the input does not have one sample for each
/// [`Sampling::pixels`](crate::Sampling::pixels) of the output, rounded up.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: Uv<&[T]>,
    output: Uv<&mut [T]>,
) -> Result<(), LengthError> {
    strip::for_each(backend, settings.sampling(), input, output, |strips, output| {
        sharpen(backend, settings, strips, output);
    })
}

fn sharpen<T: Sample>(
    backend: Backend,
    settings: &Settings,
    strips: &Uv<Strip<T>>,
    output: Uv<&mut [T]>,
) {
    dispatch!(backend, simd => kernel::strip(simd, settings, strips, output));
}
