//! The filter that upsampling and vertical resampling share.

use featurebox_simd::lanes::{Lanes, Samples, fearless_simd::prelude::*};

use crate::Sample;

/// Positions between two samples are counted in eighths.
pub(crate) const PHASES: i32 = 8;
/// Weights are in 64ths.
const WEIGHT_BITS: u32 = 6;

/// Keys' cubic with a = -7/8, which makes up for some of a camera's chroma low-pass.
const CUBIC: [[i8; 4]; PHASES as usize] = [
    [0, 64, 0, 0],
    [-6, 63, 8, -1],
    [-8, 57, 18, -3],
    [-8, 48, 29, -5],
    [-7, 39, 39, -7],
    [-5, 29, 48, -8],
    [-3, 18, 57, -8],
    [-1, 8, 63, -6],
];

/// How values between chroma samples are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Kernel {
    /// Each sample is repeated over the pixels or rows that share it.
    Repeat,
    /// Straight lines between samples.
    #[default]
    Linear,
    /// A cubic through four samples. It is sharper, and rings a little.
    Cubic,
}

/// Weights for an even number of neighbouring samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Taps<const N: usize = 4> {
    /// The first of them, counted from the sample of reference.
    pub(crate) first: isize,
    pub(crate) weights: [i8; N],
}

impl Taps {
    /// The taps for a position `eighths` after the sample of reference.
    #[inline(always)]
    pub(crate) fn at(kernel: Kernel, eighths: i32) -> Self {
        let eighths = if kernel == Kernel::Repeat { 0 } else { eighths };
        let phase = eighths.rem_euclid(PHASES);
        let later = ((phase << WEIGHT_BITS) / PHASES) as i8;
        let weights = match kernel {
            Kernel::Cubic => CUBIC[phase as usize],
            Kernel::Repeat | Kernel::Linear => [0, (1 << WEIGHT_BITS) - later, later, 0],
        };
        Self { first: eighths.div_euclid(PHASES) as isize - 1, weights }
    }
}

impl<const N: usize> Taps<N> {
    #[inline(always)]
    pub(crate) fn apply<T: Sample>(&self, samples: [T; N]) -> T {
        let products = samples.iter().zip(self.weights).map(|(x, w)| x.code() * i32::from(w));
        T::clipped((products.sum::<i32>() + (1 << (WEIGHT_BITS - 1))) >> WEIGHT_BITS)
    }

    /// [`Taps::apply`] in every lane.
    #[inline(always)]
    pub(crate) fn apply_lanes<S: Lanes, T: Sample>(
        &self,
        simd: S,
        samples: [Samples<S, T>; N],
    ) -> Samples<S, T> {
        if T::BITS == 8 { self.on_bytes(simd, samples) } else { self.on_words(simd, samples) }
    }

    #[inline(always)]
    fn on_bytes<S: Lanes, T: Sample>(&self, simd: S, x: [Samples<S, T>; N]) -> Samples<S, T> {
        let (mut low, mut high) = (simd.words(0), simd.words(0));
        for pair in 0..N / 2 {
            let weights = simd.pair_weights(self.weights[2 * pair], self.weights[2 * pair + 1]);
            let zipped = simd.zip_within_blocks(x[2 * pair].bytes, x[2 * pair + 1].bytes);
            low += simd.dot_pairs(zipped.0, weights);
            high += simd.dot_pairs(zipped.1, weights);
        }
        Samples::of(round_and_pack(simd, low, high))
    }

    /// A 10-bit sum needs 18 bits, so the two low bits of each sample are summed apart.
    #[inline(always)]
    fn on_words<S: Lanes, T: Sample>(&self, simd: S, x: [Samples<S, T>; N]) -> Samples<S, T> {
        let (mut coarse, mut fine) = (simd.words(0), simd.words(1 << (WEIGHT_BITS - 1)));
        for (samples, weight) in x.iter().zip(self.weights) {
            let samples: S::i16s = samples.clip().bytes.bitcast();
            coarse += (samples >> 2) * i16::from(weight);
            fine += (samples & 3) * i16::from(weight);
        }
        Samples::of(((coarse + (fine >> 2)) >> (WEIGHT_BITS - 2)).max(0).min(T::TOP).bitcast())
    }
}

/// The bytes that weighted sums round to, in the order of [`Lanes::pack_within_blocks`].
#[inline(always)]
pub(crate) fn round_and_pack<S: Lanes>(simd: S, low: S::i16s, high: S::i16s) -> S::u8s {
    let unit = simd.words(1 << (15 - WEIGHT_BITS));
    simd.pack_within_blocks(simd.mul_round(low, unit), simd.mul_round(high, unit))
}
