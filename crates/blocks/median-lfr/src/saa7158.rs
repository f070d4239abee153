//! The SAA7158's two medians: one on the samples, and one half-way between them.
//!
//! At twice the sample rate, less of the median's distortion aliases. Only its correction to the other
//! field's line is filtered back down, so a picture that both medians leave alone passes unchanged.

use featurebox_core::run::Flush;
use featurebox_core::saved_state;
use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::plain::{middle, middle_lanes};
use crate::{Backend, Clocked, LengthError, Rows, Sample};

/// The clocked form.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Filter<T> {
    held: Rows<T>,
    /// The correction half a sample before `held`.
    before: i32,
}

impl<T: Sample> Filter<T> {
    /// Step `n` returns the result for input `n - LATENCY`.
    pub const LATENCY: usize = 1;

    /// A filter that has seen only zeros.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes a sample of each line and gives one.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, samples: Rows<T>) -> T {
        let correction = |rows: Rows<i32>| middle(rows) - rows.other;
        let (now, next) = (self.held.map(T::code), samples.map(T::code));
        let after = correction(Rows {
            above: (now.above + next.above + 1) >> 1,
            below: (now.below + next.below + 1) >> 1,
            other: (now.other + next.other + 1) >> 1,
        });
        let filtered = (self.before + 2 * correction(now) + after + 2) >> 2;
        (self.held, self.before) = (samples, after);
        T::clipped(now.other + filtered)
    }

    /// A [`Filter::step`] for each place in the lines, most of which go through the line form.
    ///
    /// # Errors
    /// If the four slices differ in length.
    pub fn run(
        &mut self,
        backend: Backend,
        input: Rows<&[T]>,
        output: &mut [T],
    ) -> Result<(), LengthError> {
        input.check(output)?;
        let (len, made) = (output.len(), output.len().saturating_sub(Self::LATENCY));
        line(backend, input.map(|row| &row[..made]), &mut output[len - made..])?;
        let step = |at: usize| self.step(input.map(|row| row[at]));
        Flush::new(2 * Self::LATENCY).step_ends(len, made, step, |at, code| output[at] = code);
        Ok(())
    }
}

impl<T: Sample> Clocked for Filter<T> {
    type Settings = ();
    type Input = Rows<T>;
    type Output = T;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, (): &(), input: Rows<T>) -> T {
        self.step(input)
    }
}

saved_state! {
    impl[T: Sample + Part] Filter<T>, "the SAA7158's median", version 1:
    { held, before }
}

/// Filters a line, as a [`Filter`] does with the lines' ends repeated.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
pub fn line<T: Sample>(
    backend: Backend,
    input: Rows<&[T]>,
    output: &mut [T],
) -> Result<(), LengthError> {
    input.check(output)?;
    match (T::view(input.above), T::view(input.below), T::view(input.other), T::view_mut(output)) {
        (View::Bytes(above), View::Bytes(below), View::Bytes(other), View::Bytes(output)) => {
            dispatch!(backend, simd => bytes(simd, Rows { above, below, other }, output));
        }
        _ => dispatch!(backend, simd => kernel(simd, input, output)),
    }
    Ok(())
}

/// The medians fit in bytes, so only their weighted sum is widened.
#[inline(always)]
fn bytes<S: Lanes>(simd: S, input: Rows<&[u8]>, output: &mut [u8]) {
    let above = Padded::<u8, { MAX_STEP + 2 }>::new(input.above, 1);
    let below = Padded::<u8, { MAX_STEP + 2 }>::new(input.below, 1);
    let other = Padded::<u8, { MAX_STEP + 2 }>::new(input.other, 1);
    // The middle weights are those of `2 (median - other) + 4 other`.
    let weights = [simd.pair_weights(1, -1), simd.pair_weights(2, 2), simd.pair_weights(1, -1)];
    for at in starts(output.len(), S::STEP) {
        let windows =
            Rows { above: above.window(at), below: below.window(at), other: other.window(at) };
        let (mut low, mut high) = (simd.words(2), simd.words(2));
        for (tap, weights) in weights.into_iter().enumerate() {
            let rows = windows.map(
                #[inline(always)]
                |window| {
                    let centre = load::<S, S::u8s>(simd, window, 1);
                    if tap == 1 { centre } else { simd.average(centre, load(simd, window, tap)) }
                },
            );
            let pairs = simd.zip_within_blocks(middle_lanes(rows), rows.other);
            low += simd.dot_pairs(pairs.0, weights);
            high += simd.dot_pairs(pairs.1, weights);
        }
        store::<S, S::u8s>(simd.pack_within_blocks(low >> 2, high >> 2), output, at);
    }
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(simd: S, input: Rows<&[T]>, output: &mut [T]) {
    let padded = input.map(
        #[inline(always)]
        |row| Padded::<T, { MAX_STEP + 2 }>::new(row, 1),
    );
    for at in starts(output.len(), S::STEP) {
        let Rows { above, below, other } = &padded;
        let windows =
            Rows { above: above.window(at), below: below.window(at), other: other.window(at) };
        let mut lanes = load_any_order(simd, windows.other, 1);
        for (half, other) in lanes.iter_mut().enumerate() {
            let before = correction(simd, windows, half, [0, 1]);
            let on = correction(simd, windows, half, [1, 1]);
            let after = correction(simd, windows, half, [1, 2]);
            *other += (before + on + on + after + 2) >> 2;
        }
        store_any_order::<S, T>(lanes, output, at);
    }
}

/// The median's correction half-way between two taps of the windows.
#[inline(always)]
fn correction<S: Lanes, T: Sample, const SPAN: usize>(
    simd: S,
    windows: Rows<&[T; SPAN]>,
    half: usize,
    [left, right]: [usize; 2],
) -> S::i16s {
    let rows = windows.map(
        #[inline(always)]
        |window| -> S::i16s {
            let first = load_any_order(simd, window, left)[half];
            let second = load_any_order(simd, window, right)[half];
            if left == right {
                first
            } else {
                simd.average_words(first.bitcast(), second.bitcast()).bitcast()
            }
        },
    );
    middle_lanes(rows) - rows.other
}
