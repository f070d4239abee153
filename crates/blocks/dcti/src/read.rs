//! The variable-delay read that every form shares.

use featurebox_core::saved_state;
use featurebox_simd::lanes::{Lanes, Samples, fearless_simd::prelude::*};

use crate::Sample;

/// The clocked form: the last 32 pixels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DelayLine {
    /// Twice over, so that no tap wraps round.
    pixels: [u16; 2 * Self::LEN],
    newest: usize,
}

impl DelayLine {
    pub(crate) const LEN: usize = 32;

    /// A line full of the code of no colour.
    pub(crate) fn new<T: Sample>() -> Self {
        Self { pixels: [1 << (T::BITS - 1); _], newest: 0 }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, pixel: i32) {
        self.newest = self.newest.wrapping_sub(1) % Self::LEN;
        self.pixels[self.newest] = pixel as u16;
        self.pixels[self.newest + Self::LEN] = pixel as u16;
    }

    /// The pixel pushed `age` steps before the newest.
    #[inline(always)]
    pub(crate) fn tap(&self, age: i32) -> i32 {
        self.pixels[self.newest % Self::LEN + age as usize % Self::LEN].into()
    }
}

saved_state! {
    impl[] DelayLine, "a DCTI's delay line", version 1:
    { pixels as Array, newest }
}

/// Bytes that a shuffle can choose from.
const BLOCK: usize = 16;

/// Samples that [`read`] may load beyond the last one that it can choose.
pub(crate) const OVERRUN: usize = BLOCK - 1;

/// The line form: lane n is `window[n + offset[n]]`, for offsets from 0 to `most`.
///
/// Each block of lanes needs the same few blocks of the window, counted from its own start. So
/// loads a block apart line them up, and no shuffle has to cross a block.
#[inline(always)]
pub(crate) fn read<S: Lanes, T: Sample>(
    simd: S,
    window: &[T],
    offset: Samples<S, T>,
    most: usize,
) -> Samples<S, T> {
    const PLACES: [u8; BLOCK] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
    // Both bytes of a 16-bit sample move by twice its offset.
    let moves = if T::BITS == 8 { offset.bytes } else { (offset.words() * 0x0202).bitcast() };
    let source = S::u8s::block_splat(PLACES.simd_into(simd)) + moves;
    let (place, signed): (_, S::i8s) = (source & (BLOCK as u8 - 1), source.bitcast());
    let mut chosen = Samples::load(simd, window, 0).bytes.swizzle_dyn_within_blocks(place);
    for block in 1..=(most * size_of::<T>()).div_ceil(BLOCK) {
        let samples = Samples::load(simd, window, block * BLOCK / size_of::<T>());
        let reached = signed.simd_gt((block * BLOCK - 1) as i8);
        chosen = reached.select(samples.bytes.swizzle_dyn_within_blocks(place), chosen);
    }
    Samples::of(chosen)
}
