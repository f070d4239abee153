//! Chroma to one sample a pixel, along a line.

use featurebox_core::{saved_settings, saved_state};
use featurebox_simd::dispatch;
use featurebox_simd::lanes::{Lanes, MAX_STEP, Padded, Samples, starts};

use crate::grid::colourless;
use crate::taps::{PHASES, Taps};
use crate::{Backend, Clocked, Factor, Kernel, LengthError, Sample, Siting};

/// Chroma samples on each side that a pixel may depend on.
const REACH: usize = 2;
const LATENCY: usize = REACH * Factor::Four.get();

/// The default is linear interpolation of co-sited 4:1:1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    factor: Factor,
    siting: Siting,
    kernel: Kernel,
}

impl Settings {
    /// Sets how many pixels each input sample gives.
    #[must_use]
    pub const fn with_factor(self, factor: Factor) -> Self {
        Self { factor, ..self }
    }

    /// Sets where the input samples lie.
    #[must_use]
    pub const fn with_siting(self, siting: Siting) -> Self {
        Self { siting, ..self }
    }

    /// Sets the interpolation.
    #[must_use]
    pub const fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// How many pixels each input sample gives.
    pub const fn factor(&self) -> Factor {
        self.factor
    }

    /// Where the input samples lie.
    pub const fn siting(&self) -> Siting {
        self.siting
    }

    /// The interpolation.
    pub const fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// The taps for pixel `phase` of those that share a sample.
    #[inline(always)]
    fn taps(&self, phase: usize) -> Taps {
        let pixel = PHASES / self.factor.get() as i32;
        let first = match self.siting {
            Siting::CoSited => 0,
            Siting::Centred => (pixel - PHASES) / 2,
        };
        Taps::at(self.kernel, first + pixel * phase as i32)
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { factor: with_factor, siting: with_siting, kernel: with_kernel }
}

/// The clocked form: one step a pixel. It takes its input on the first of the pixels that share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter<T> {
    /// The held input at each pixel, oldest first.
    held: [T; 2 * LATENCY + 1],
    pixel: usize,
}

impl<T: Sample> Filter<T> {
    /// Steps from a pixel's input to its output.
    pub const LATENCY: usize = LATENCY;

    /// The power-up state: no colour, and at the start of a line.
    pub fn new() -> Self {
        Self { held: [colourless(); _], pixel: 0 }
    }

    /// Makes the next step the first pixel of a line.
    pub fn restart(&mut self) {
        self.pixel = 0;
    }

    /// Takes one pixel's chroma, and gives that of [`Filter::LATENCY`] pixels before.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, settings: &Settings, input: T) -> T {
        let factor = settings.factor.get();
        let phase = self.pixel % factor;
        self.pixel = (self.pixel + 1) % Factor::Four.get();
        self.held.copy_within(1.., 0);
        if phase == 0 {
            self.held[2 * LATENCY] = input;
        }
        let taps = settings.taps(phase);
        let first = LATENCY.wrapping_add_signed(taps.first * factor as isize);
        taps.apply(core::array::from_fn(|tap| self.held[first + tap * factor]))
    }
}

impl<T: Sample> Default for Filter<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Sample> Clocked for Filter<T> {
    type Settings = Settings;
    type Input = T;
    type Output = T;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, input: T) -> T {
        self.step(settings, input)
    }

    #[inline]
    fn restart(&mut self) {
        self.restart();
    }
}

saved_state! {
    impl[T: Sample + Part] Filter<T>, "a chroma upsampler", version 1:
    { held, pixel }
}

/// The line form.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If `input` does not have the [`Factor::samples`] of `output`'s length.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: &[T],
    output: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check("input", input.len(), settings.factor.samples(output.len()))?;
    dispatch!(backend, simd => match settings.factor {
        Factor::Two => kernel::<_, T, 2>(simd, settings, input, output),
        Factor::Four => kernel::<_, T, 4>(simd, settings, input, output),
    });
    Ok(())
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample, const FACTOR: usize>(
    simd: S,
    settings: &Settings,
    input: &[T],
    output: &mut [T],
) {
    if (settings.kernel, settings.siting) == (Kernel::Linear, Siting::CoSited) {
        return linear_co_sited::<S, T, FACTOR>(simd, input, output);
    }
    let padded = Padded::<T, { MAX_STEP + 2 * REACH }>::new(input, REACH);
    let taps: [Taps; FACTOR] = core::array::from_fn(|phase| settings.taps(phase));
    for at in starts(input.len(), Samples::<S, T>::LEN) {
        let window = padded.window(at);
        let mut phases = [Samples::splat(simd, 0); FACTOR];
        for (pixels, taps) in phases.iter_mut().zip(&taps) {
            let first = REACH.wrapping_add_signed(taps.first).min(1);
            let mut samples = [*pixels; 4];
            for (tap, samples) in samples.iter_mut().enumerate() {
                *samples = Samples::load(simd, window, first + tap);
            }
            *pixels = taps.apply_lanes(simd, samples);
        }
        store_phases(phases, output, at);
    }
}

/// The case that DCTI runs on every line needs only averages, and no padding.
#[inline(always)]
fn linear_co_sited<S: Lanes, T: Sample, const FACTOR: usize>(
    simd: S,
    input: &[T],
    output: &mut [T],
) {
    let Some((last, others)) = input.split_last() else { return };
    for at in starts(others.len(), Samples::<S, T>::LEN) {
        let own = Samples::load(simd, others, at).clip();
        let next = Samples::load(simd, &input[1..], at).clip();
        let quarters = [own, own.blend(own, next), own.average(next), next.blend(own, next)];
        let mut phases = [own; FACTOR];
        for phase in 0..FACTOR {
            phases[phase] = quarters[phase * quarters.len() / FACTOR];
        }
        store_phases(phases, output, at);
    }
    for phase in 0..FACTOR {
        if let Some(pixel) = output.get_mut(FACTOR * others.len() + phase) {
            *pixel = T::clipped(last.code());
        }
    }
}

/// Writes the pixels of the input samples from `at`, given as a vector for each phase.
#[inline(always)]
pub(crate) fn store_phases<S: Lanes, T: Sample, const FACTOR: usize>(
    mut vectors: [Samples<S, T>; FACTOR],
    output: &mut [T],
    at: usize,
) {
    for _ in 0..FACTOR.ilog2() {
        let apart = vectors;
        for pair in 0..FACTOR / 2 {
            [vectors[2 * pair], vectors[2 * pair + 1]] =
                apart[pair].interleave(apart[pair + FACTOR / 2]);
        }
    }
    for (index, vector) in vectors.iter().enumerate() {
        vector.store(output, FACTOR * at + index * Samples::<S, T>::LEN);
    }
}
