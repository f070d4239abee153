//! The SAA7158's form: one shift for U and V, of up to 12 pixels, without protection.

use core::marker::PhantomData;

use featurebox_core::{Codes, coded_settings, saved_settings, saved_state};
use featurebox_simd::dispatch;
use featurebox_simd::lanes::{Lanes, Samples, starts};

use crate::read::read;
use crate::sampling::Interpolated;
use crate::shift::{Law, steepness};
use crate::strip::{self, MARGIN, Strip};
use crate::{Backend, Clocked, LengthError, Sample, Sampling, Uv, run};

/// A gain, in quarters.
pub type Gain = fixed::types::U6F2;
/// A shift, in whole pixels.
pub type Pixels = fixed::types::U8F0;

/// In pixels.
const RANGES: [u8; 4] = [4, 6, 8, 12];
/// In quarters.
const GAINS: [u8; 4] = [0, 1, 2, 4];
const REACH: usize = RANGES[3] as usize;

/// The default is gain 1 and a range of 4 pixels, on 4:1:1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    sampling: Sampling,
    law: Law,
}

impl Default for Settings {
    fn default() -> Self {
        Self { sampling: Sampling::Yuv411, law: Law { gain: GAINS[3], limit: RANGES[0] } }
    }
}

impl Settings {
    coded_settings! {
        /// The largest shift: 4, 6, 8 or 12 pixels, for codes 0 to 3.
        "range" in law.limit: Pixels = Codes::listed(&RANGES);
        range_code, with_range_code; range_pixels, with_range_pixels;

        /// The gain: 0, 1/4, 1/2 or 1, for codes 0 to 3.
        "gain" in law.gain: Gain = Codes::listed(&GAINS);
        gain_code, with_gain_code; gain_factor, with_gain_factor;
    }

    /// Sets the input's chroma rate.
    #[must_use]
    pub const fn with_sampling(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// The input's chroma rate.
    #[inline]
    pub const fn sampling(&self) -> Sampling {
        self.sampling
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { sampling: with_sampling, range_code: with_range_code, gain_code: with_gain_code }
}

/// The clocked form: one step a pixel, with each input held over the pixels that share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter<T> {
    lines: Uv<Interpolated>,
    /// The last four values of the steepness ahead, the oldest of which is now the one behind.
    steepness: [u16; 4],
    depth: PhantomData<T>,
}

impl<T: Sample> Filter<T> {
    /// Steps from a pixel's input to its output.
    pub const LATENCY: usize = Interpolated::LATENCY + REACH;

    /// The power-up state: no colour.
    pub fn new() -> Self {
        Self {
            lines: Uv::splat(()).map(|()| Interpolated::new::<T>()),
            steepness: [0; 4],
            depth: PhantomData,
        }
    }

    /// Takes one pixel's chroma, and gives that of [`Filter::LATENCY`] pixels before.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, settings: &Settings, input: Uv<T>) -> Uv<T> {
        self.lines.each_mut().zip(input).map(|(line, input)| line.push(settings.sampling, input));
        let x = |n: i32| self.lines.each_ref().map(|line| line.pixels.tap(REACH as i32 - n));
        let Uv { u, v } = x(4).zip(x(0)).map(|(late, early)| (late - early).abs());
        let (ahead, [behind, a, b, c]) = ((u + v).min(T::TOP.into()), self.steepness);
        self.steepness = [a, b, c, ahead as u16];
        // The mask changes nothing, but spares the clipping its comparisons.
        x(settings.law.shift::<T>(behind.into(), ahead))
            .map(|pixel| T::clipped(pixel & i32::from(T::TOP)))
    }

    /// A [`Filter::step`] for each pixel, most of which go through the line form.
    ///
    /// # Errors
    /// If the four slices differ in length.
    pub fn run(
        &mut self,
        backend: Backend,
        settings: &Settings,
        input: Uv<&[T]>,
        output: Uv<&mut [T]>,
    ) -> Result<(), LengthError> {
        run::held(
            backend,
            (self, settings),
            settings.sampling(),
            input,
            output,
            |strips, output| {
                sharpen(backend, settings, strips, output);
            },
        )
    }
}

impl<T: Sample> Default for Filter<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Sample> Clocked for Filter<T> {
    type Settings = Settings;
    type Input = Uv<T>;
    type Output = Uv<T>;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, input: Uv<T>) -> Uv<T> {
        self.step(settings, input)
    }
}

saved_state! {
    impl[T: Sample] Filter<T>, "the SAA7158's DCTI", version 1:
    { lines, steepness } => Self { lines, steepness, depth: PhantomData }
}

/// The line form. The input is at its own rate, not held.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If U and V differ in length, or the input does not have one sample for each
/// [`Sampling::pixels`] of the output, rounded up.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: Uv<&[T]>,
    output: Uv<&mut [T]>,
) -> Result<(), LengthError> {
    strip::for_each(backend, settings.sampling, input, output, |strips, output| {
        sharpen(backend, settings, strips, output);
    })
}

fn sharpen<T: Sample>(
    backend: Backend,
    settings: &Settings,
    strips: &Uv<Strip<T>>,
    output: Uv<&mut [T]>,
) {
    dispatch!(backend, simd => kernel(simd, settings.law, strips, output));
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(simd: S, law: Law, strips: &Uv<Strip<T>>, output: Uv<&mut [T]>) {
    let full_bend = Samples::splat(simd, law.full_bend::<T>());
    for at in starts(output.u.len(), Samples::<S, T>::LEN) {
        let (u, v) = (strip::window(&strips.u, at), strip::window(&strips.v, at));
        let (du, dv) = (steepness(simd, u, MARGIN, 2), steepness(simd, v, MARGIN, 2));
        let sides = [du[0].saturating_add(dv[0]), du[1].saturating_add(dv[1])];
        let offsets = law.shifts(full_bend, sides).offsets(simd, REACH);
        read(simd, &u[MARGIN - REACH..], offsets, 2 * REACH).store(output.u, at);
        read(simd, &v[MARGIN - REACH..], offsets, 2 * REACH).store(output.v, at);
    }
}
