//! The SAA7158's form: one shift for U and V, of up to 12 pixels, without protection.

use core::marker::PhantomData;

use featurebox_simd::dispatch;
use featurebox_simd::lanes::{Lanes, Samples, starts};
use fixed::types::U6F2;

use crate::read::read;
use crate::sampling::Interpolated;
use crate::shift::{Law, steepness};
use crate::strip::{self, MARGIN, Strip};
use crate::{Backend, LengthError, Sample, Sampling, SettingError, Uv};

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
    /// Sets the input's chroma rate.
    #[must_use]
    pub const fn with_sampling(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// Sets the largest shift: codes 0 to 3 are 4, 6, 8 and 12 pixels.
    pub fn with_range(mut self, code: u8) -> Result<Self, SettingError> {
        self.law.limit = RANGES[usize::from(SettingError::check("range", code, 0..=3)?)];
        Ok(self)
    }

    /// Sets the gain: codes 0 to 3 are 0, 1/4, 1/2 and 1.
    pub fn with_gain(mut self, code: u8) -> Result<Self, SettingError> {
        self.law.gain = GAINS[usize::from(SettingError::check("gain", code, 0..=3)?)];
        Ok(self)
    }

    /// The input's chroma rate.
    #[inline]
    pub const fn sampling(&self) -> Sampling {
        self.sampling
    }

    /// The largest shift, in pixels.
    #[inline]
    pub const fn range(&self) -> u8 {
        self.law.limit
    }

    /// The gain.
    #[inline]
    pub const fn gain(&self) -> U6F2 {
        U6F2::from_bits(self.law.gain)
    }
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
}

impl<T: Sample> Default for Filter<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// The line form. The input is at its own rate, not held.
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
        dispatch!(backend, simd => kernel(simd, settings.law, strips, output));
    })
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
