//! The second pass over a strip: the classes, and the weighted sums.

use featurebox_simd::Sample;
use featurebox_simd::lanes::*;

use super::{Measure, STRIP_STEPS, Step, Workspace, scale};
use crate::plain::{
    CLASS_BITS, DETAIL_FLOOR, PRODUCT_BIAS, REACH, SLANT_FLOOR, STRENGTH_BITS, STRENGTH_LIMITS,
    SUM_BITS, Table,
};

#[inline(always)]
pub(super) fn filter<S: Lanes, T: Sample, const STEER: bool>(
    simd: S,
    work: &Workspace<S>,
    table: &Table,
    output: &mut [T],
) {
    let Workspace { steps, slants, motion, detail, mismatches } = work;
    let fraction = SUM_BITS - T::BITS;
    let rounding = PRODUCT_BIAS + (1 << (fraction - 1));
    for (at, step) in starts(output.len(), S::STEP).zip(0..STRIP_STEPS) {
        let Step { weave, terms } = &steps[step];
        let moved = window(simd, motion, at);
        let whole = moved + window(simd, detail, at) + DETAIL_FLOOR;
        let class = divide::<S>(moved, whole, CLASS_BITS).max(moved.min(1));

        let mut sum = *weave;
        for side in &mut sum {
            *side = (*side << (fraction - 1)) + rounding;
        }
        for (index, term) in terms.iter().enumerate() {
            let weight = look_up(simd, table, index, class);
            for side in 0..2 {
                sum[side] += simd.mul_high(term[side], weight);
            }
        }
        if STEER {
            for (index, [falling_term, rising_term]) in slants[step].iter().enumerate() {
                let falling = window(simd, &mismatches[index][0], at);
                let rising = window(simd, &mismatches[index][1], at);
                let whole = falling + rising + (SLANT_FLOOR << (T::BITS - 8));
                let strength = divide::<S>((falling - rising).abs(), whole, STRENGTH_BITS);
                let weight = look_up(simd, table, terms.len() + index, class);
                let weight = (weight >> STRENGTH_BITS) * strength.min(STRENGTH_LIMITS[index]);
                let falls = falling.simd_lt(rising);
                for side in 0..2 {
                    let term = falls.select(falling_term[side], rising_term[side]);
                    sum[side] += simd.mul_high(scale::<S, T>(term, 2), weight);
                }
            }
        }
        store_even_odd::<S, T>([sum[0] >> fraction, sum[1] >> fraction], output, at);
    }
}

/// For each pair of a step, the sum of a measure over the pairs within reach.
#[inline(always)]
fn window<S: Lanes>(simd: S, measure: &Measure, at: usize) -> S::i16s {
    let span = &measure[at / 2..][..S::STEP / 2 + 2 * REACH];
    let mut sum = simd.words(0);
    for offset in 0..=2 * REACH {
        sum += load::<S, S::i16s>(simd, span, offset);
    }
    sum
}

/// `(part << bits) / whole` for `part < whole`, by long division.
#[inline(always)]
fn divide<S: Lanes>(part: S::i16s, whole: S::i16s, bits: u32) -> S::i16s {
    let (mut rest, mut quotient) = (part, part.token().words(0));
    for _ in 0..bits {
        let doubled = rest + rest;
        let less = doubled - whole;
        // -1 where `whole` did not fit; the ones for all bits are added at the end.
        quotient = quotient + quotient + (less >> 15);
        rest = doubled.bitcast::<S::u16s>().min(less.bitcast::<S::u16s>()).bitcast();
    }
    quotient + ((1 << bits) - 1)
}

/// A term's weight for each lane's class, times 256. The low bytes read class 0, which holds 0.
#[inline(always)]
fn look_up<S: Lanes>(simd: S, table: &Table, term: usize, class: S::i16s) -> S::i16s {
    let weights = S::i8s::block_splat(table[term].simd_into(simd));
    weights.swizzle_dyn_within_blocks((class << 8).bitcast::<S::u8s>()).bitcast()
}
