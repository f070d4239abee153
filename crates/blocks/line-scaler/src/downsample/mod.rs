//! Chroma to half or a quarter of its rate, along a line, with the SAA4977H's UV coring.

mod kernel;

use featurebox_core::run::Flush;
use featurebox_core::{Codes, coded_settings, saved_settings, saved_state};
use featurebox_simd::dispatch;

use crate::grid::colourless;
use crate::{Backend, Clocked, Factor, LengthError, Sample, Siting};

/// A signal level, to half a step of 8 bits.
pub type Level = fixed::types::U7F1;

/// Pixels that an output may depend on before its first pixel, and after it.
const BEFORE: usize = 3;
const AFTER: usize = 6;
/// Each halving leaves its sum in eighths.
const HALVING_BITS: u32 = 3;

/// The default is 4:4:4 to co-sited 4:1:1, without coring.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    factor: Factor,
    siting: Siting,
    coring: u8,
}

impl Settings {
    coded_settings! {
        /// The largest colour that coring removes: 0, 1/2, 1 or 2 steps of 8 bits, for codes 0 to 3.
        "coring" in coring: Level = Codes::listed(&[0, 1, 2, 4]);
        coring_code, with_coring_code; coring_level, with_coring_level;
    }

    /// Sets how many input samples give one output.
    #[must_use]
    pub const fn with_factor(self, factor: Factor) -> Self {
        Self { factor, ..self }
    }

    /// Sets where the output samples lie.
    #[must_use]
    pub const fn with_siting(self, siting: Siting) -> Self {
        Self { siting, ..self }
    }

    /// How many input samples give one output.
    pub const fn factor(&self) -> Factor {
        self.factor
    }

    /// Where the output samples lie.
    pub const fn siting(&self) -> Siting {
        self.siting
    }

    /// A halving's weights, from the sample before a pair to the one after it.
    #[inline(always)]
    fn weights(&self) -> [i16; 4] {
        match self.siting {
            Siting::CoSited => [2, 4, 2, 0],
            Siting::Centred => [1, 3, 3, 1],
        }
    }

    /// No colour, and the coring level, in the eighths that the first halving gives.
    #[inline(always)]
    fn dead_zone<T: Sample>(&self) -> (i16, i16) {
        let level = i16::from(self.coring) << (HALVING_BITS - 1 + T::BITS - 8);
        ((colourless::<T>().code() << HALVING_BITS) as i16, level)
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { factor: with_factor, siting: with_siting, coring_code: with_coring_code }
}

/// The clocked form: one step a pixel. Its output is held over the pixels that share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter<T> {
    /// Oldest first.
    inputs: [T; BEFORE + 1 + AFTER],
    /// Bit n is set if the input of n steps ago was the first of its group.
    firsts: u8,
    pixel: usize,
    output: T,
}

impl<T: Sample> Filter<T> {
    /// Steps from a pixel's input to its output.
    pub const LATENCY: usize = AFTER;

    /// The power-up state: no colour, and at the start of a line.
    pub fn new() -> Self {
        Self { inputs: [colourless(); _], firsts: 0, pixel: 0, output: colourless() }
    }

    /// Makes the next input the first pixel of a line.
    pub fn restart(&mut self) {
        self.pixel = 0;
    }

    /// Takes one pixel's chroma, and gives the sample that covers the pixel [`Filter::LATENCY`] before.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, settings: &Settings, input: T) -> T {
        self.inputs.copy_within(1.., 0);
        self.inputs[BEFORE + AFTER] = input;
        self.firsts = self.firsts << 1 | u8::from(self.pixel.is_multiple_of(settings.factor.get()));
        self.pixel = (self.pixel + 1) % Factor::Four.get();
        if self.firsts >> AFTER & 1 == 1 {
            self.output = self.filtered(settings);
        }
        self.output
    }

    /// A [`Filter::step`] for each pixel, most of which go through the line form.
    ///
    /// # Errors
    /// If the two slices differ in length.
    pub fn run(
        &mut self,
        backend: Backend,
        settings: &Settings,
        input: &[T],
        output: &mut [T],
    ) -> Result<(), LengthError> {
        const GROUP: usize = Factor::Four.get();
        const FLUSH: Flush = Flush::new(BEFORE + AFTER + GROUP).with_period(GROUP);
        LengthError::check("output", output.len(), input.len())?;
        let (len, first) = (input.len(), self.pixel.wrapping_neg() % GROUP);
        let (whole, mut made) = (len.saturating_sub(first + AFTER) / GROUP * GROUP, 0);
        if whole > 0 {
            let held = &mut output[first + AFTER..][..whole];
            let samples = &mut held[..settings.factor.samples(whole)];
            line(backend, settings, &input[first..][..whole], samples)?;
            match settings.factor {
                Factor::Two => hold::<T, 2>(held),
                Factor::Four => hold::<T, 4>(held),
            }
            // The last group saw the line's end repeated.
            made = first + AFTER + whole - GROUP;
        }
        FLUSH.step_ends(len, made, |at| self.step(settings, input[at]), |at, it| output[at] = it);
        Ok(())
    }

    fn filtered(&self, settings: &Settings) -> T {
        let halve = |sample: &dyn Fn(usize) -> i32| -> i32 {
            (0..).zip(settings.weights()).map(|(tap, weight)| i32::from(weight) * sample(tap)).sum()
        };
        let (grey, level) = settings.dead_zone::<T>();
        let cored = |first: usize| match halve(&|tap| self.inputs[first + tap].code()) {
            sum if (sum - i32::from(grey)).abs() <= i32::from(level) => grey.into(),
            sum => sum,
        };
        let (sum, bits) = match settings.factor {
            Factor::Two => (cored(BEFORE - 1), HALVING_BITS),
            Factor::Four => (halve(&|tap| cored(2 * tap)), 2 * HALVING_BITS),
        };
        T::clipped((sum + (1 << (bits - 1))) >> bits)
    }
}

/// Repeats each of the samples at the start of `line` over its pixels.
fn hold<T: Copy, const FACTOR: usize>(line: &mut [T]) {
    for sample in (0..line.len() / FACTOR).rev() {
        line.as_chunks_mut().0[sample] = [line[sample]; FACTOR];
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
    impl[T: Sample + Part] Filter<T>, "a chroma downsampler", version 1:
    { inputs, firsts, pixel, output }
}

/// The line form.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If `output` does not have the [`Factor::samples`] of `input`'s length.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: &[T],
    output: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check("output", output.len(), settings.factor.samples(input.len()))?;
    dispatch!(backend, simd => kernel::line(simd, settings, input, output));
    Ok(())
}
