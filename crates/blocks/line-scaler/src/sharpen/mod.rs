//! Co-sited 4:1:1 chroma to one sample a pixel, making up for part of a camera's low-pass.
//!
//! It is in no chip. Unlike [`upsample`](crate::upsample), it changes the input's own samples too.

mod kernel;

use featurebox_core::saved_state;
use featurebox_simd::dispatch;
use featurebox_simd::lanes::View;

use crate::grid::colourless;
use crate::taps::Taps;
use crate::{Backend, Clocked, Factor, LengthError, Sample};

const FACTOR: usize = Factor::Four.get();
const LENGTH: usize = 6;
/// Samples before a pixel's own that it depends on.
const BEFORE: usize = 2;

/// Halfway between the cubic and the least-squares inverse of a triangular low-pass seven pixels
/// wide. The whole inverse would ring on chroma that was filtered less.
const WEIGHTS: [[i8; LENGTH]; FACTOR] = [
    [2, -7, 74, -7, 2, 0],
    [3, -15, 66, 14, -5, 1],
    [2, -12, 42, 42, -12, 2],
    [1, -5, 14, 66, -15, 3],
];

#[inline(always)]
const fn taps(phase: usize) -> Taps<LENGTH> {
    Taps { first: -(BEFORE as isize), weights: WEIGHTS[phase] }
}

/// The clocked form: one step a pixel. It takes its input on the first of the pixels that share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter<T> {
    /// The latest samples, oldest first.
    samples: [T; LENGTH],
    phase: usize,
}

impl<T: Sample> Filter<T> {
    /// Steps from a pixel's input to its output.
    pub const LATENCY: usize = (LENGTH - 1 - BEFORE) * FACTOR;

    /// The power-up state: no colour, and at the start of a line.
    pub fn new() -> Self {
        Self { samples: [colourless(); _], phase: 0 }
    }

    /// Makes the next step the first pixel of a line.
    pub fn restart(&mut self) {
        self.phase = 0;
    }

    /// Takes one pixel's chroma, and gives that of [`Filter::LATENCY`] pixels before.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, input: T) -> T {
        if self.phase == 0 {
            self.samples.copy_within(1.., 0);
            self.samples[LENGTH - 1] = input;
        }
        let output = taps(self.phase).apply(self.samples);
        self.phase = (self.phase + 1) % FACTOR;
        output
    }
}

impl<T: Sample> Default for Filter<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Sample> Clocked for Filter<T> {
    type Settings = ();
    type Input = T;
    type Output = T;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, (): &(), input: T) -> T {
        self.step(input)
    }

    #[inline]
    fn restart(&mut self) {
        self.restart();
    }
}

saved_state! {
    impl[T: Sample + Part] Filter<T>, "a sharpening upsampler", version 1:
    { samples, phase }
}

/// The line form.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If `input` is not a quarter of `output`'s length, rounded up.
pub fn line<T: Sample>(backend: Backend, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
    LengthError::check("input", input.len(), Factor::Four.samples(output.len()))?;
    match (T::view(input), T::view_mut(output)) {
        (View::Bytes(input), View::Bytes(output)) => {
            dispatch!(narrow: backend, simd => kernel::bytes(simd, input, output));
        }
        _ => dispatch!(backend, simd => kernel::by_phase(simd, input, output)),
    }
    Ok(())
}
