//! Operations that video needs and `fearless_simd` lacks, stated portably. x86 overrides them.

use fearless_simd::Level;
use fearless_simd::prelude::*;

use crate::Backend;

/// [`Lanes::STEP`] of the widest level.
pub const MAX_STEP: usize = 64;

/// The level to dispatch on.
#[inline(always)]
pub const fn level(backend: Backend) -> Level {
    backend.0
}

/// A SIMD level. A block is 16 bytes of a vector.
pub trait Lanes: Simd {
    /// Bytes in a vector.
    const STEP: usize = <Self::u8s as SimdBase<Self>>::LEN;

    /// Whether `swizzle_dyn_within_blocks` is an instruction, and not a loop over the bytes.
    const SHUFFLES_BYTES: bool = true;

    /// `value` in every 16-bit lane.
    #[inline(always)]
    fn words(self, value: i16) -> Self::i16s {
        Self::i16s::splat(self, value)
    }

    /// The same two weights for every pair of bytes in [`Lanes::dot_pairs`].
    #[inline(always)]
    fn pair_weights(self, first: i8, second: i8) -> Self::i8s {
        self.words(i16::from_ne_bytes([first as u8, second as u8])).bitcast()
    }

    /// Asks for an address to be brought into the cache. Nothing is read, so none is wrong.
    #[inline(always)]
    fn prefetch(self, _address: *const i8) {}

    /// `(a * b) >> 16`.
    #[inline(always)]
    fn mul_high(self, a: Self::i16s, b: Self::i16s) -> Self::i16s {
        let (low, high) = a.widening_mul(b);
        (low >> 16).narrow(high >> 16)
    }

    /// `(a * b + 2^14) >> 15`, wrapping.
    #[inline(always)]
    fn mul_round(self, a: Self::i16s, b: Self::i16s) -> Self::i16s {
        let (low, high) = a.widening_mul(b);
        ((low + (1 << 14)) >> 15).narrow((high + (1 << 14)) >> 15)
    }

    /// For each pair of bytes, the sum of their products with their weights, saturating.
    #[inline(always)]
    fn dot_pairs(self, bytes: Self::u8s, weights: Self::i8s) -> Self::i16s {
        let (bytes, weights): (Self::u16s, Self::i16s) = (bytes.bitcast(), weights.bitcast());
        let (low, high): (Self::i16s, Self::i16s) =
            ((bytes & 0xFF).bitcast(), (bytes >> 8).bitcast());
        (low * ((weights << 8) >> 8)).saturating_add(high * (weights >> 8))
    }

    /// `(a + b + 1) >> 1`.
    #[inline(always)]
    fn average(self, a: Self::u8s, b: Self::u8s) -> Self::u8s {
        (a | b) - ((a ^ b) >> 1)
    }

    /// `(a + b + 1) >> 1`.
    #[inline(always)]
    fn average_words(self, a: Self::u16s, b: Self::u16s) -> Self::u16s {
        (a | b) - ((a ^ b) >> 1)
    }

    /// For each eight bytes, the sum of their absolute differences.
    #[inline(always)]
    fn sum_abs_diff(self, a: Self::u8s, b: Self::u8s) -> Self::u64s {
        let distance = a.max(b) - a.min(b);
        distance.pairwise_widening_add().pairwise_widening_add().pairwise_widening_add()
    }

    /// Lanes clipped to 0..=255. Each block holds eight from that block of `a`, then eight from `b`.
    #[inline(always)]
    fn pack_within_blocks(self, a: Self::i16s, b: Self::i16s) -> Self::u8s {
        const { assert!(Self::STEP == 16, "this form is for vectors of one block") };
        let (a, b): (Self::u16s, Self::u16s) = (a.max(0).bitcast(), b.max(0).bitcast());
        a.saturating_narrow(b)
    }

    /// Bytes of `a` and `b` in turn: from the lower half of each block, and from the upper half.
    #[inline(always)]
    fn zip_within_blocks(self, a: Self::u8s, b: Self::u8s) -> (Self::u8s, Self::u8s) {
        const { assert!(Self::STEP == 16, "this form is for vectors of one block") };
        a.interleave(b)
    }
}

#[cfg(target_arch = "aarch64")]
impl Lanes for fearless_simd::Neon {}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
impl Lanes for fearless_simd::WasmSimd128 {}

#[cfg(not(any(
    target_feature = "sse2",
    all(target_arch = "aarch64", target_feature = "neon"),
    target_feature = "simd128"
)))]
impl Lanes for fearless_simd::Fallback {
    const SHUFFLES_BYTES: bool = false;
}
