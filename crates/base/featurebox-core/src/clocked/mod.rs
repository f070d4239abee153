//! Filters that take one sample a clock, and ways to wire them together.
//!
//! Every sample filter implements [`Clocked`]. [`Clocked::then`] puts two filters in series,
//! [`Clocked::with_chroma`] runs a luma and a chroma filter side by side with their delays
//! matched, and [`Clocked::run_line`] filters one line with its ends padded. The result of each
//! combination is again a filter, whose latency is known at compile time.

mod chain;
mod delayed;
mod line;
mod matched;

pub use chain::Chain;
pub use delayed::Delayed;
pub use line::RunLine;
pub use matched::Matched;

use crate::Uv;

/// The clocked form of a filter: one input and one output at each step, a fixed time apart.
pub trait Clocked {
    /// What controls the filter. It is apart from the state, so it may change at any step.
    type Settings;
    /// What the filter takes at each step.
    type Input: Copy;
    /// What the filter gives at each step.
    type Output: Copy;

    /// Step `n` returns the result for input `n - LATENCY`.
    const LATENCY: usize;

    /// Takes one input and gives one output.
    fn step(&mut self, settings: &Self::Settings, input: Self::Input) -> Self::Output;

    /// Makes the next input the first of a line. Only a filter that counts pixels needs this, such
    /// as one that resamples chroma.
    #[inline]
    fn restart(&mut self) {}

    /// Starts a line as if `input` had been repeated for ever before it.
    ///
    /// A filter that looks back further than twice its latency must override this.
    #[inline]
    fn fill(&mut self, settings: &Self::Settings, input: Self::Input) {
        self.restart();
        settle(self, settings, input, 2 * Self::LATENCY);
    }

    /// Filters one line, with its first and last inputs repeated beyond its ends.
    ///
    /// There is one output for each input, with the latency taken out. For a single filter, these
    /// are the bits of its line form.
    fn run_line<'a, Line: IntoIterator<Item = Self::Input>>(
        &'a mut self,
        settings: &'a Self::Settings,
        line: Line,
    ) -> RunLine<'a, Self, Line::IntoIter>
    where
        Self: Sized,
    {
        RunLine::new(self, settings, line.into_iter())
    }

    /// Feeds this filter's output to `next`. The settings become a pair, and the latencies add.
    fn then<Next: Clocked<Input = Self::Output>>(self, next: Next) -> Chain<Self, Next>
    where
        Self: Sized,
    {
        Chain::new(self, next)
    }

    /// Runs this filter on the luma of each pixel and `chroma` on its U and V, and delays the
    /// quicker one to match the other. The settings become a pair.
    fn with_chroma<Chroma>(self, chroma: Chroma) -> Matched<Self, Chroma>
    where
        Self: Sized,
        Self::Output: Default,
        Chroma: Clocked<Input = Uv<Self::Input>, Output = Uv<Self::Output>>,
    {
        Matched::new(self, chroma)
    }
}

/// Gives `filter` the same input for `steps` steps, and then starts a line.
#[inline]
fn settle<F: Clocked + ?Sized>(
    filter: &mut F,
    settings: &F::Settings,
    input: F::Input,
    steps: usize,
) {
    for _ in 0..steps {
        filter.step(settings, input);
    }
    filter.restart();
}

/// Two filters of one kind, one for U and one for V, with the same settings.
impl<F: Clocked> Clocked for Uv<F> {
    type Settings = F::Settings;
    type Input = Uv<F::Input>;
    type Output = Uv<F::Output>;
    const LATENCY: usize = F::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &F::Settings, input: Self::Input) -> Self::Output {
        Uv { u: self.u.step(settings, input.u), v: self.v.step(settings, input.v) }
    }

    #[inline]
    fn restart(&mut self) {
        self.each_mut().map(F::restart);
    }

    #[inline]
    fn fill(&mut self, settings: &F::Settings, input: Self::Input) {
        self.each_mut().zip(input).map(|(filter, input)| filter.fill(settings, input));
    }
}
