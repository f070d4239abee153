//! A filter with registers after it.

use super::{Clocked, settle};

/// A filter whose output is delayed so that the whole has a latency of `LATENCY` steps.
///
/// It does not compile if the filter alone is slower than that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delayed<F: Clocked, const LATENCY: usize> {
    filter: F,
    outputs: Ring<F::Output, LATENCY>,
}

impl<F: Clocked, const LATENCY: usize> Delayed<F, LATENCY> {
    const ADDED: usize = LATENCY.checked_sub(F::LATENCY).expect("a delay cannot be negative");

    /// Delays `filter`, with `initial` in every added register.
    pub const fn new(filter: F, initial: F::Output) -> Self {
        Self { filter, outputs: Ring::filled(initial) }
    }

    /// As [`Clocked::step`], but takes the output `advance` registers early, as a chip's luma delay
    /// control does. It can advance no further than to the filter's own output.
    #[inline(always)]
    pub fn step_early(
        &mut self,
        settings: &F::Settings,
        advance: usize,
        input: F::Input,
    ) -> F::Output {
        self.outputs.delay(Self::ADDED.saturating_sub(advance), self.filter.step(settings, input))
    }

    /// A [`Delayed::step_early`] for each of `outputs`. `run` takes the filter itself through those
    /// steps, and its outputs are then delayed in place.
    pub fn run_early<E>(
        &mut self,
        advance: usize,
        outputs: &mut [F::Output],
        run: impl FnOnce(&mut F, &mut [F::Output]) -> Result<(), E>,
    ) -> Result<(), E> {
        run(&mut self.filter, outputs)?;
        self.outputs.delay_all(Self::ADDED.saturating_sub(advance), outputs);
        Ok(())
    }
}

impl<F: Clocked<Output: Default> + Default, const LATENCY: usize> Default for Delayed<F, LATENCY> {
    fn default() -> Self {
        Self::new(F::default(), F::Output::default())
    }
}

impl<F: Clocked, const LATENCY: usize> Clocked for Delayed<F, LATENCY> {
    type Settings = F::Settings;
    type Input = F::Input;
    type Output = F::Output;
    const LATENCY: usize = LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &F::Settings, input: F::Input) -> F::Output {
        self.step_early(settings, 0, input)
    }

    #[inline]
    fn restart(&mut self) {
        self.filter.restart();
    }

    fn fill(&mut self, settings: &F::Settings, input: F::Input) {
        self.filter.fill(settings, input);
        settle(self, settings, input, LATENCY);
    }
}

crate::saved_state! {
    impl[F: Clocked<Output: Part> + Part, const LATENCY: usize] Delayed<F, LATENCY>,
    "a delayed filter", version 1: { filter, outputs }
}

/// The last `N` values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ring<T, const N: usize> {
    values: [T; N],
    oldest: usize,
}

impl<T: Copy, const N: usize> Ring<T, N> {
    pub(super) const fn filled(value: T) -> Self {
        const { assert!(N > 0, "a delay has at least one register") };
        Self { values: [value; N], oldest: 0 }
    }

    /// Takes a value, and returns the one taken `steps` before, at most `N`.
    #[inline(always)]
    pub(super) fn delay(&mut self, steps: usize, value: T) -> T {
        // Each `min` spares a bounds check.
        let oldest = self.oldest.min(N - 1);
        let place = if oldest >= steps { oldest - steps } else { oldest + N - steps };
        let output = if steps == 0 { value } else { self.values[place.min(N - 1)] };
        self.values[oldest] = value;
        self.oldest = if oldest + 1 == N { 0 } else { oldest + 1 };
        output
    }

    /// A [`Ring::delay`] for each value, in place.
    fn delay_all(&mut self, steps: usize, values: &mut [T]) {
        let (mut before, held) = (self.clone(), steps.min(values.len()));
        let forgotten = values.len().saturating_sub(N);
        self.oldest = (self.oldest + forgotten) % N;
        for &value in &values[forgotten..] {
            self.delay(0, value);
        }
        values.copy_within(..values.len() - held, held);
        for value in &mut values[..held] {
            *value = before.delay(steps, *value);
        }
    }
}

crate::saved_state! {
    impl[T: Copy + Part, const N: usize] Ring<T, N>, "a filter's delay", version 1:
    { values as Array, oldest }
}
