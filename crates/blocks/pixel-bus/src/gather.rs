//! [`nibbles::join`](crate::nibbles::join) on a line, by adding neighbours twice.

use featurebox_simd::lanes::*;

use crate::{Coding, Uv};

/// A line with a nibble in each element.
pub(crate) trait Nibbles: Copy {
    /// A vector of them from `at`, each in the lower half of a byte.
    fn load<S: Lanes>(self, simd: S, at: usize) -> S::u8s;
}

/// Memory words, which have the nibble at the bottom.
impl Nibbles for &[u16] {
    #[inline(always)]
    fn load<S: Lanes>(self, simd: S, at: usize) -> S::u8s {
        let half = S::STEP / 2;
        let low = load::<S, S::u16s>(simd, self, at) & 0xF;
        low.relaxed_narrow(load::<S, S::u16s>(simd, self, at + half) & 0xF)
    }
}

/// The `uv` half of a bus, which has it at the top.
impl Nibbles for &[u8] {
    #[inline(always)]
    fn load<S: Lanes>(self, simd: S, at: usize) -> S::u8s {
        (load::<S, S::u8s>(simd, self, at).bitcast::<S::u16s>() >> 4).bitcast()
    }
}

#[inline(always)]
pub(crate) fn line<S: Lanes>(
    simd: S,
    coding: Coding,
    nibbles: impl Nibbles,
    Uv { u, v }: Uv<&mut [u8]>,
) {
    for at in starts(u.len(), S::STEP) {
        let low = samples(simd, nibbles, 4 * at);
        let high = samples(simd, nibbles, 4 * at + 2 * S::STEP);
        store::<S, S::u8s>(coding.decode_lanes(simd, low.u.relaxed_narrow(high.u)), u, at);
        store::<S, S::u8s>(coding.decode_lanes(simd, low.v.relaxed_narrow(high.v)), v, at);
    }
}

/// The samples in two vectors of nibbles.
#[inline(always)]
fn samples<S: Lanes>(simd: S, nibbles: impl Nibbles, at: usize) -> Uv<S::u16s> {
    let first = halves(simd, nibbles.load(simd, at));
    let both: S::u16s =
        first.relaxed_narrow(halves(simd, nibbles.load(simd, at + S::STEP))).bitcast();
    Uv { u: (both & 0xF0) | (both >> 12), v: ((both << 4) & 0xF0) | ((both >> 8) & 0xF) }
}

/// For each two nibbles, four bits of U over four of V.
#[inline(always)]
fn halves<S: Lanes>(simd: S, nibbles: S::u8s) -> S::u16s {
    let nibbles: S::u16s = nibbles.bitcast();
    let apart = (nibbles & 0x0303) | ((nibbles << 2) & 0x3030);
    simd.dot_pairs(apart.bitcast(), simd.pair_weights(4, 1)).bitcast()
}
