//! What the two line forms share.

use featurebox_simd::lanes::*;

use crate::Sample;
use crate::scale::{Scale, WORKING_BITS};

/// The farthest tap of either form.
pub(crate) const REACH: usize = 5;

/// A step of samples, with [`REACH`] more on each side.
pub(crate) type Window<In> = [In; MAX_STEP + 2 * REACH];

/// Adds what `correction` makes of each window, on the 10-bit scale, and writes the codes.
#[inline(always)]
pub(crate) fn correct<S: Lanes, In: Sample, Out: Sample>(
    simd: S,
    scale: Scale,
    input: &[In],
    output: &mut [Out],
    correction: impl Fn(&Window<In>) -> [S::i16s; 2],
) {
    let padded = Padded::new(input, REACH);
    for at in starts(output.len(), S::STEP) {
        let window = padded.window(at);
        let (centre, mut codes) = (tap(simd, window, 0), correction(window));
        for half in 0..2 {
            let level = (centre[half] << (WORKING_BITS - In::BITS)) + codes[half];
            codes[half] = (level + scale.offset) >> scale.shift;
            if Out::BITS > 8 {
                codes[half] = codes[half].min(scale.top);
            }
        }
        if In::BITS == 8 {
            store_even_odd::<S, Out>(codes, output, at);
        } else {
            store_in_order::<S, Out>(codes, output, at);
        }
    }
}

/// The step's samples, `offset` places on, at their own depth.
#[inline(always)]
pub(crate) fn tap<S: Lanes, In: Sample>(
    simd: S,
    window: &Window<In>,
    offset: isize,
) -> [S::i16s; 2] {
    load_any_order(simd, window, REACH.wrapping_add_signed(offset))
}

/// How far each lane lies outside `-limit..=limit`.
#[inline(always)]
pub(crate) fn beyond<S: Lanes>(value: S::i16s, limit: i16) -> S::i16s {
    value - value.min(limit).max(-limit)
}

/// `(value + half) >> bits`, where the addition could overflow.
#[inline(always)]
pub(crate) fn round<S: Lanes>(simd: S, value: S::i16s, bits: u32) -> S::i16s {
    simd.mul_round(value, simd.words(1 << (15 - bits)))
}
