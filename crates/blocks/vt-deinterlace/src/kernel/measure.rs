//! The first pass over a strip: the terms and the measures.

use featurebox_simd::Sample;
use featurebox_simd::lanes::*;

use super::{Measure, Pair, STRIP_STEPS, Step, Workspace, scale};
use crate::plain::{MEASURE_LIMIT, REACH};
use crate::rows::Taps;

/// A row with one more sample on each side.
type Widened<'a, T> = Padded<'a, T, { MAX_STEP + 2 }>;

#[inline(always)]
pub(super) fn measure<S: Lanes, T: Sample, const STEER: bool>(
    simd: S,
    work: &mut Workspace<S>,
    taps: &Taps<'_, T>,
) {
    let Taps { own, adjacent: [before, after], distant: [first, last], .. } = *taps;
    let Workspace { steps, slants, motion, detail, mismatches } = work;
    let width = own[0].len();
    let edge_rows = [Widened::new(own[1], 1), Widened::new(own[2], 1)];
    let drift_rows = [Widened::new(before[1], 1), Widened::new(after[1], 1)];

    for (at, index) in starts(width, S::STEP).zip(0..STRIP_STEPS) {
        let ([above, below], [earlier, later]) = if STEER {
            let (own, edge) = slant_terms(simd, &edge_rows, at, &mut mismatches[0]);
            let (adjacent, drift) = slant_terms(simd, &drift_rows, at, &mut mismatches[1]);
            slants[index] = [edge, drift];
            (own, adjacent)
        } else {
            let own = [total(simd, [own[1]], at), total(simd, [own[2]], at)];
            (own, [total(simd, [before[1]], at), total(simd, [after[1]], at)])
        };
        let far = total(simd, [own[0], own[3]], at);
        let around = total(simd, [before[0], before[2], after[0], after[2]], at);
        let distant = total(simd, [first[0], first[1], last[0], last[1]], at);

        let zero = simd.words(0);
        let (mut weave, mut terms) = ([zero; 2], [[zero; 2]; 4]);
        let (mut moved, mut varied) = (zero, zero);
        for side in 0..2 {
            let near = above[side] + below[side];
            weave[side] = earlier[side] + later[side];
            let curve = (weave[side] + weave[side]).saturating_sub(around[side]);
            let change = (near + near).saturating_sub(distant[side]);
            moved += distance::<S>(earlier[side], later[side]) + change.abs();
            varied += distance::<S>(above[side], below[side]) + curve.abs();
            terms[0][side] = scale::<S, T>(near - weave[side], 2);
            terms[1][side] = scale::<S, T>(near - far[side], 2);
            terms[2][side] = scale::<S, T>(curve, 4);
            terms[3][side] = scale::<S, T>(change, 4);
        }
        record::<S>(eight_bit::<S, T>(moved), motion, at);
        record::<S>(eight_bit::<S, T>(varied), detail, at);
        steps[index] = Step { weave, terms };
    }
    let [[a, b], [c, d]] = mismatches;
    for measure in [motion, detail, a, b, c, d] {
        measure[REACH + width / 2..][..REACH].fill(0);
    }
}

/// The sum of some rows over a step.
#[inline(always)]
fn total<S: Lanes, T: Sample, const N: usize>(simd: S, rows: [&[T]; N], at: usize) -> Pair<S> {
    let mut sum = [simd.words(0); 2];
    for row in rows {
        let [even, odd] = load_even_odd(simd, &row[at..at + S::STEP], 0);
        sum = [sum[0] + even, sum[1] + odd];
    }
    sum
}

/// Records how badly two rows match along each slant. Returns their samples, and each slant's term.
#[inline(always)]
fn slant_terms<S: Lanes, T: Sample>(
    simd: S,
    rows: &[Widened<'_, T>; 2],
    at: usize,
    mismatches: &mut [Measure; 2],
) -> ([Pair<S>; 2], [Pair<S>; 2]) {
    let (first, second) = (rows[0].window(at), rows[1].window(at));
    let left = [load_even_odd(simd, first, 0), load_even_odd(simd, second, 0)];
    let right = [load_even_odd(simd, first, 2), load_even_odd(simd, second, 2)];
    let centre = [[left[0][1], right[0][0]], [left[1][1], right[1][0]]];
    let mut terms = centre;
    for (slant, (one, other)) in [(left[0], right[1]), (right[0], left[1])].iter().enumerate() {
        let mismatch = distance::<S>(one[0], other[0]) + distance::<S>(one[1], other[1]);
        record::<S>(mismatch, &mut mismatches[slant], at);
        for side in 0..2 {
            terms[slant][side] = one[side] + other[side] - (centre[0][side] + centre[1][side]);
        }
    }
    (centre, terms)
}

#[inline(always)]
fn eight_bit<S: Lanes, T: Sample>(measure: S::i16s) -> S::i16s {
    ((measure + ((1 << (T::BITS - 8)) - 1)) >> (T::BITS - 8)).min(MEASURE_LIMIT)
}

#[inline(always)]
fn record<S: Lanes>(values: S::i16s, measure: &mut Measure, at: usize) {
    values.store_slice(&mut measure[at / 2 + REACH..][..S::STEP / 2]);
}

/// Nothing here saturates, but a plain subtraction makes the compiler choose slower instructions.
#[inline(always)]
fn distance<S: Lanes>(one: S::i16s, other: S::i16s) -> S::i16s {
    one.saturating_sub(other).abs()
}
