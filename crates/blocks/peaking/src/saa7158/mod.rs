//! The SAA7158's form: one band-pass filter of four, coring, and a weight of up to 6 dB.

mod line;
mod settings;

use core::marker::PhantomData;

use featurebox_core::saved_state;
pub use line::line;
pub use settings::Settings;

use crate::taps::{Taps, beyond, run};
use crate::{Backend, Clocked, LengthError, Sample};

/// The clocked form. The chip's is `Filter<u8, u16>`, with [`Settings::with_nine_bits`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter<In, Out = In> {
    taps: Taps<11>,
    depths: PhantomData<fn(In) -> Out>,
}

impl<In: Sample, Out: Sample> Filter<In, Out> {
    /// Step `n` returns the result for input `n - LATENCY`.
    pub const LATENCY: usize = 5;

    /// A filter that has seen only zeros.
    pub const fn new() -> Self {
        Self { taps: Taps::ZERO, depths: PhantomData }
    }

    /// Takes a sample and gives one.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, settings: &Settings, sample: In) -> Out {
        self.taps.push(sample);
        let x = |offset: isize| self.taps.at(offset);
        let bf1 =
            |n: isize| if settings.bypass() { 4 * x(n) } else { x(n - 1) + 2 * x(n) + x(n + 1) };
        let spacing = settings.spacing();
        let band = (2 * bf1(0) - bf1(-spacing) - bf1(spacing) + 8) >> 4;
        let cored = beyond(band, settings.coring_level().to_bits().into());
        let correction = (i32::from(settings.quarters()) * cored + 2) >> 2;
        settings.scale::<Out>().code(x(0) + correction)
    }

    /// A [`Filter::step`] for each sample, most of which go through the line form.
    ///
    /// # Errors
    /// If the two slices differ in length.
    pub fn run(
        &mut self,
        backend: Backend,
        settings: &Settings,
        input: &[In],
        output: &mut [Out],
    ) -> Result<(), LengthError> {
        run(self, settings, input, output, |input, output| line(backend, settings, input, output))
    }
}

impl<In: Sample, Out: Sample> Default for Filter<In, Out> {
    fn default() -> Self {
        Self::new()
    }
}

impl<In: Sample, Out: Sample> Clocked for Filter<In, Out> {
    type Settings = Settings;
    type Input = In;
    type Output = Out;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, input: In) -> Out {
        self.step(settings, input)
    }
}

saved_state! {
    impl[In: Sample, Out: Sample] Filter<In, Out>, "the SAA7158's peaking", version 1:
    { taps } => Self { taps, depths: PhantomData }
}
