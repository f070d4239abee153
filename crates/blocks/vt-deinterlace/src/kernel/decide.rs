//! The middle passes over a strip: from the measures to the classes and the strengths.

use featurebox_simd::Sample;
use featurebox_simd::lanes::*;

use super::workspace::{Slant, Workspace, whole_steps};
use crate::plain::{CLASS_BITS, DETAIL_FLOOR, SLANT_FLOOR, STRENGTH_BITS, STRENGTH_LIMITS};

#[inline(always)]
pub(super) fn classes<S: Lanes, T: Sample>(simd: S, work: &mut Workspace<T>, width: usize) {
    for at in whole_steps::<S>(width) {
        let moved = work.motion.window(simd, at);
        let whole = floored::<S>(moved + work.detail.window(simd, at), DETAIL_FLOOR);
        let share = divide::<S, { CLASS_BITS as usize }>(moved, whole);
        let least: S::u16s = (moved.min(1) << (u16::BITS - CLASS_BITS)).bitcast();
        work.class.set::<S>(at, (share.max(least) >> (u8::BITS - CLASS_BITS)).bitcast());
    }
}

#[inline(always)]
pub(super) fn strengths<S: Lanes, T: Sample>(simd: S, slants: &mut [Slant<T>; 2], width: usize) {
    for at in whole_steps::<S>(width) {
        for (slant, limit) in slants.iter_mut().zip(STRENGTH_LIMITS) {
            let falling = slant.mismatches[0].window(simd, at);
            let rising = slant.mismatches[1].window(simd, at);
            let lead = falling - rising;
            let whole = floored::<S>(falling + rising, SLANT_FLOOR << (T::BITS - 8));
            let strength = divide::<S, { STRENGTH_BITS as usize }>(lead.abs(), whole);
            let limit = (limit as u16) << (u16::BITS - STRENGTH_BITS);
            slant.lead.set::<S>(at, lead);
            slant.strength.set::<S>(at, strength.min(limit).bitcast());
        }
    }
}

/// Nothing saturates, but the compiler would repeat a plain addition for each bit of a division.
#[inline(always)]
fn floored<S: Lanes>(sum: S::i16s, floor: i16) -> S::i16s {
    sum.saturating_add(floor)
}

/// The first `BITS` bits of `part / whole`, at the top of a lane, by long division. `part < whole`.
#[inline(always)]
fn divide<S: Lanes, const BITS: usize>(part: S::i16s, whole: S::i16s) -> S::u16s {
    let (simd, mut rest) = (part.token(), part);
    let mut quotient: S::u16s = simd.words(0).bitcast();
    let mut bits = [quotient; BITS];
    for bit in bits.iter_mut().rev() {
        let doubled = rest + rest;
        let less = doubled - whole;
        *bit = less.simd_gt(-1).to_vector().bitcast();
        rest = doubled.bitcast::<S::u16s>().min(less.bitcast::<S::u16s>()).bitcast();
    }
    // An average with a mask shifts its bit in from the top.
    for bit in bits {
        quotient = simd.average_words(quotient, bit);
    }
    quotient
}
