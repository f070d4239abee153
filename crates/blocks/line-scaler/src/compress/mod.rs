//! The SAA4977H's horizontal compression, which fits a 4:3 picture to a wider screen.

mod bytes;
mod compressor;
mod kernel;
mod weights;
mod words;

pub use compressor::Compressor;
use featurebox_core::{saved_settings, saved_state};
use featurebox_simd::dispatch;

use crate::{Backend, Clocked, LengthError, Sample};

/// Inputs that an output depends on before its own, and after it.
const BEFORE: usize = 4;
const AFTER: usize = 5;
const TAPS: usize = BEFORE + 1 + AFTER;

/// Input samples for each output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Ratio {
    /// The 16:9 mode.
    #[default]
    FourThirds,
    /// The 14:9 mode.
    SevenSixths,
}

impl Ratio {
    /// 4 or 7: the inputs of a group, which gives one output fewer.
    #[inline]
    pub const fn group(self) -> usize {
        match self {
            Self::FourThirds => 4,
            Self::SevenSixths => 7,
        }
    }

    /// The outputs of a line of `inputs` samples.
    #[inline]
    pub const fn output_len(self, inputs: usize) -> usize {
        inputs - inputs / self.group()
    }
}

/// The number of taps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Length {
    /// For luma.
    #[default]
    Ten,
    /// For chroma.
    Six,
}

/// The default is 4/3 with ten taps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    ratio: Ratio,
    length: Length,
}

impl Settings {
    /// Sets the compression.
    #[must_use]
    pub const fn with_ratio(self, ratio: Ratio) -> Self {
        Self { ratio, ..self }
    }

    /// Sets the number of taps.
    #[must_use]
    pub const fn with_length(self, length: Length) -> Self {
        Self { length, ..self }
    }

    /// The compression.
    pub const fn ratio(&self) -> Ratio {
        self.ratio
    }

    /// The number of taps.
    pub const fn length(&self) -> Length {
        self.length
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { ratio: with_ratio, length: with_length }
}

/// The clocked form: one step an input sample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter<T> {
    /// Oldest first.
    inputs: [T; TAPS],
    /// Each recent input's place in its group, oldest first.
    places: [u8; AFTER + 1],
    next_place: u8,
}

impl<T: Sample> Filter<T> {
    /// Steps from an input to its output.
    pub const LATENCY: usize = AFTER;

    /// The power-up state: zeros that give no output, and at the start of a line.
    pub fn new() -> Self {
        Self { inputs: [T::zero(); _], places: [u8::MAX; _], next_place: 0 }
    }

    /// Makes the next input the first of a line.
    pub fn restart(&mut self) {
        self.next_place = 0;
    }

    /// Takes a sample, and gives the output of the one [`Filter::LATENCY`] before. The last of each
    /// group has none.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, settings: &Settings, input: T) -> Option<T> {
        self.inputs.copy_within(1.., 0);
        self.inputs[TAPS - 1] = input;
        self.places.copy_within(1.., 0);
        self.places[AFTER] = self.next_place;
        self.next_place = (self.next_place + 1) % settings.ratio.group() as u8;
        let phases = weights::phases(settings.ratio, settings.length);
        let weights = phases.get(usize::from(self.places[0]))?;
        let products = self.inputs.iter().zip(weights).map(|(x, &w)| x.code() * i32::from(w));
        Some(rounded(products.sum()))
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
    type Output = Option<T>;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, input: T) -> Option<T> {
        self.step(settings, input)
    }

    #[inline]
    fn restart(&mut self) {
        self.restart();
    }
}

saved_state! {
    impl[T: Sample + Part] Filter<T>, "a compression filter", version 1:
    { inputs, places, next_place }
}

#[inline(always)]
fn rounded<T: Sample>(sum: i32) -> T {
    T::clipped((sum + (1 << (weights::BITS - 1))) >> weights::BITS)
}

/// The line form.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If `output` does not have the [`Ratio::output_len`] of `input`'s length.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: &[T],
    output: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check("output", output.len(), settings.ratio.output_len(input.len()))?;
    dispatch!(backend, simd => kernel::line(simd, settings, input, output));
    Ok(())
}
