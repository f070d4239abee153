//! Seeded draws from the distributions that the clips are made with.

use featurebox_core::SplitMix64;

pub(crate) struct Dice(SplitMix64);

impl Dice {
    /// Each `stream` of a seed is independent, so the order of the work does not matter.
    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        Self(SplitMix64::new(
            SplitMix64::new(seed).next_u64() ^ SplitMix64::new(!stream).next_u64(),
        ))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0.below(bound as u32) as usize
    }

    pub(crate) fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * (self.0.next_u64() >> 40) as f32 / (1 << 24) as f32
    }

    /// Uniform in the logarithm.
    pub(crate) fn scale(&mut self, low: f32, high: f32) -> f32 {
        self.between(low.ln(), high.ln()).exp()
    }

    pub(crate) fn chance(&mut self, share: f32) -> bool {
        self.between(0.0, 1.0) < share
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Nearly normal, with a variance of 1.
    pub(crate) fn normal(&mut self) -> f32 {
        self.0.normal() as f32
    }
}
