//! A row of registers.

use featurebox_core::saved_state;

use crate::{Clocked, LengthError};

/// A delay of `N` steps, with a tap at every shorter delay. `N` is at least 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delay<T, const N: usize> {
    ring: [T; N],
    oldest: usize,
}

impl<T: Copy, const N: usize> Delay<T, N> {
    /// Step `n` returns input `n - LATENCY`.
    pub const LATENCY: usize = N;

    /// A delay with `value` in every register.
    pub const fn filled(value: T) -> Self {
        const { assert!(N > 0, "a delay has at least one register") };
        Self { ring: [value; N], oldest: 0 }
    }

    /// Takes a value, and returns the one taken `N` steps before.
    #[inline]
    pub fn step(&mut self, input: T) -> T {
        // The `min` spares a bounds check.
        let place = self.oldest.min(N - 1);
        self.oldest = if place + 1 == N { 0 } else { place + 1 };
        core::mem::replace(&mut self.ring[place], input)
    }

    /// Takes a value, and returns the one taken `delay` steps before: from 0, which is `input`
    /// itself, up to `N`. A longer delay counts as `N`.
    #[inline]
    pub fn step_by(&mut self, delay: usize, input: T) -> T {
        let output = delay.checked_sub(1).map_or(input, |age| self.tap(age));
        self.step(input);
        output
    }

    /// The value taken `age` steps before the latest. An age past `N - 1` gives the oldest.
    #[inline]
    pub fn tap(&self, age: usize) -> T {
        let place = self.oldest + (N - 1).saturating_sub(age);
        self.ring[if place < N { place } else { place - N }.min(N - 1)]
    }

    /// A [`Delay::step`] for each value of `input`.
    pub fn line(&mut self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        self.line_by(N, input, output)
    }

    /// A [`Delay::step_by`] for each value of `input`.
    pub fn line_by(
        &mut self,
        delay: usize,
        input: &[T],
        output: &mut [T],
    ) -> Result<(), LengthError> {
        LengthError::check("the output", output.len(), input.len())?;
        let delay = delay.min(N);
        let (held, through) = output.split_at_mut(delay.min(input.len()));
        for (index, output) in held.iter_mut().enumerate() {
            *output = self.tap(delay - 1 - index);
        }
        through.copy_from_slice(&input[..through.len()]);
        let forgotten = input.len().saturating_sub(N);
        self.oldest = (self.oldest + forgotten) % N;
        for &value in &input[forgotten..] {
            self.step(value);
        }
        Ok(())
    }
}

impl<T: Copy + Default, const N: usize> Delay<T, N> {
    /// A delay with the default value, such as 0, in every register.
    pub fn new() -> Self {
        Self::filled(T::default())
    }
}

impl<T: Copy + Default, const N: usize> Default for Delay<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Copy, const N: usize> Clocked for Delay<T, N> {
    type Settings = ();
    type Input = T;
    type Output = T;
    const LATENCY: usize = N;

    #[inline(always)]
    fn step(&mut self, (): &(), input: T) -> T {
        self.step(input)
    }
}

saved_state! {
    impl[T: Copy + Part, const N: usize] Delay<T, N>, "a delay line", version 1:
    { ring as Array, oldest }
}
