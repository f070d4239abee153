//! The SAA4977H's form: three weighted filters, coring, and two ways to hold back large corrections.

mod line;
mod settings;

use core::marker::PhantomData;

use featurebox_core::saved_state;
pub use line::line;
pub use settings::Settings;

use crate::scale::Scale;
use crate::taps::{Taps, beyond, run};
use crate::{Backend, Clocked, LengthError, Sample};

/// The filtered signal has 11 bits with its sign.
const DETAIL_LIMIT: i16 = 1023;
/// The correction above which `delta` lowers the gain.
const KNEE: i16 = 64;

/// The clocked form. The chip's is `Filter<u8, u16>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter<In, Out = In> {
    taps: Taps<9>,
    depths: PhantomData<fn(In) -> Out>,
}

impl<In: Sample, Out: Sample> Filter<In, Out> {
    /// Step `n` returns the result for input `n - LATENCY`.
    pub const LATENCY: usize = 4;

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
        let centre = self.taps.at(0);
        let pair = |distance: isize| self.taps.at(-distance) + self.taps.at(distance);
        let high = 2 * centre - pair(1);
        let middle = 2 * centre - pair(2);
        let low = (4 * centre + 2 * pair(1) - pair(2) - 2 * pair(3) - pair(4) + 2) >> 2;

        let [alpha, beta, tau] = settings.sixteenths().map(i32::from);
        let sum = (alpha * high + beta * middle + tau * low + 8) >> 4;
        let detail = sum.clamp((-DETAIL_LIMIT).into(), DETAIL_LIMIT.into());

        let [delta, neggain] = settings.quarters().map(i32::from);
        let cored = beyond(detail, settings.coring_level().to_bits().into());
        let eased = cored + ((2 - delta * beyond(cored, KNEE)) >> 2);
        let correction = eased + ((2 - neggain * eased.min(0)) >> 2);
        Scale::new(Out::BITS, settings.headroom()).code(centre + correction)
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
    impl[In: Sample, Out: Sample] Filter<In, Out>, "the SAA4977H's peaking", version 1:
    { taps } => Self { taps, depths: PhantomData }
}
