//! The clocked form.

use featurebox_core::saved_state;

use crate::{Clocked, REACH, Sample, Settings, WHOLE};

/// What the filter takes for one place in the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Input<T> {
    /// The sample that is coming in.
    pub new: T,
    /// The filter's output for this place in the field before.
    pub old: T,
    /// The least K to use, in sixteenths: 0 for luma, and luma's K for chroma. Over 16 counts as 16.
    pub least: u8,
}

/// What the filter gives for one place in the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Output<T> {
    /// The sample to show, and to store for the next field.
    pub sample: T,
    /// The K that made it, in sixteenths.
    pub factor: u8,
}

/// The clocked form. The caller keeps the field memory.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Filter<T> {
    taps: [Input<T>; 2 * REACH + 1],
}

impl<T: Sample> Filter<T> {
    /// Step `n` returns the result for input `n - LATENCY`.
    pub const LATENCY: usize = REACH;

    /// A filter that has seen only zeros.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes a place's samples, and gives an earlier place's result.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, settings: &Settings, input: Input<T>) -> Output<T> {
        self.taps.copy_within(1.., 0);
        self.taps[2 * REACH] = input;
        let (centre, d) = (self.taps[REACH], self.taps.map(|tap| tap.new.code() - tap.old.code()));
        let low = [0, 1, 2].map(|at| d[at] + 2 * d[at + 1] + d[at + 2]);

        let level = (low[0].abs() + 2 * low[1].abs() + low[2].abs()) >> (T::BITS - 8);
        let motion = (level * i32::from(settings.gain_code())) >> 4;
        let rises = settings.thresholds().into_iter().filter(|&at| motion >= i32::from(at)).count();
        let own = match settings.fixed_code() {
            0 => (2 * rises as u8).max(1),
            fixed => fixed,
        };
        let factor = own.max(centre.least.min(WHOLE));

        let change = if settings.low_band() { low[1] } else { 4 * d[REACH] };
        // Rounded toward 0, so that a faint ghost fades away in the end.
        let held_back = change * i32::from(WHOLE - factor) / 64;
        Output { sample: T::clipped(centre.new.code() - held_back), factor }
    }
}

impl<T: Sample> Clocked for Filter<T> {
    type Settings = Settings;
    type Input = Input<T>;
    type Output = Output<T>;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, input: Input<T>) -> Output<T> {
        self.step(settings, input)
    }
}

saved_state! { impl[T: Sample + Part] Filter<T>, "a recursive noise filter", version 1: { taps } }
