//! The first passes over a strip: the terms and the measures.

use featurebox_simd::Sample;
use featurebox_simd::lanes::*;

use super::columns::Columns;
use super::workspace::{Pair, Slant, Workspace, whole_steps};
use crate::plain::MEASURE_LIMIT;
use crate::rows::Taps;

/// Records the sums that the missing row above would have left.
#[inline(always)]
pub(super) fn sums_above<S: Lanes, T: Sample>(
    simd: S,
    work: &mut Workspace<T>,
    taps: &Taps<'_, T>,
) {
    let Taps { adjacent: [before, after], distant: [first, last], .. } = *taps;
    let ([up, level, _], [above, _]) = (work.places(), work.places());
    for at in starts(before[0].len(), S::STEP) {
        work.adjacent[up].set::<S>(at, sum(simd, before[0], after[0], at));
        work.adjacent[level].set::<S>(at, sum(simd, before[1], after[1], at));
        work.distant[above].set::<S>(at, sum(simd, first[0], last[0], at));
    }
}

/// Records the unsteered terms, the motion and the detail, and with steering the slants' rows.
#[inline(always)]
pub(super) fn terms<S: Lanes, T: Sample, const STEER: bool>(
    simd: S,
    work: &mut Workspace<T>,
    taps: &Taps<'_, T>,
) {
    let Taps { own, adjacent: [before, after], distant: [first, last], .. } = *taps;
    let ([up, level, down], [above, below]) = (work.places(), work.places());
    let (width, middle) = (own[0].len(), [[own[1], own[2]], [before[1], after[1]]]);
    work.motion.end_at(width);
    work.detail.end_at(width);
    if STEER {
        for (slant, rows) in work.slants.iter_mut().zip(middle) {
            slant.rows[0].set_ends(rows[0]);
            slant.rows[1].set_ends(rows[1]);
        }
    }
    for at in starts(width, S::STEP) {
        let [a, b] = load_two::<S, T, STEER>(simd, middle[0], at, &mut work.slants[0]);
        let (near, far) = (a.sum(b), sum(simd, own[0], own[3], at));
        work.near.set::<S>(at, near);
        work.terms[0].set::<S>(at, [near[0] - far[0], near[1] - far[1]]);

        let around = [work.adjacent[up].get(simd, at), sum(simd, before[2], after[2], at)];
        let curve = less_mean::<S>(work.adjacent[level].get(simd, at), around);
        work.adjacent[down].set::<S>(at, around[1]);
        work.terms[1].set::<S>(at, curve);
        work.detail.set::<S>(at, measure::<S, T>(a.distance(b), curve));

        let [p, n] = load_two::<S, T, STEER>(simd, middle[1], at, &mut work.slants[1]);
        let distant = [work.distant[above].get(simd, at), sum(simd, first[1], last[1], at)];
        let change = less_mean::<S>(near, distant);
        work.distant[below].set::<S>(at, distant[1]);
        work.terms[2].set::<S>(at, change);
        work.motion.set::<S>(at, measure::<S, T>(p.distance(n), change));
    }
}

/// Records how badly the rows of the edge and of the drift match along each slant.
#[inline(always)]
pub(super) fn mismatches<S: Lanes, T: Sample>(simd: S, slants: &mut [Slant<T>; 2], width: usize) {
    for at in whole_steps::<S>(width) {
        for Slant { rows, mismatches, .. } in &mut *slants {
            let (first, second) = (rows[0].beside(simd, at), rows[1].beside(simd, at));
            mismatches[0].set::<S>(at, first[0].distance(second[1]));
            mismatches[1].set::<S>(at, first[1].distance(second[0]));
        }
    }
    for Slant { mismatches: [falling, rising], .. } in slants {
        falling.end_at(width);
        rising.end_at(width);
    }
}

/// A step of two rows. With steering, it also copies them to `slant`.
#[inline(always)]
fn load_two<S: Lanes, T: Sample, const STEER: bool>(
    simd: S,
    rows: [&[T]; 2],
    at: usize,
    slant: &mut Slant<T>,
) -> [Columns<S, T>; 2] {
    let (one, other) = (Columns::load(simd, rows[0], at), Columns::load(simd, rows[1], at));
    if STEER {
        slant.rows[0].set(at, one);
        slant.rows[1].set(at, other);
    }
    [one, other]
}

#[inline(always)]
fn sum<S: Lanes, T: Sample>(simd: S, one: &[T], other: &[T], at: usize) -> Pair<S> {
    Columns::load(simd, one, at).sum(Columns::load(simd, other, at))
}

/// A sum less the mean of two others. They are scaled, so the mean is exact.
#[inline(always)]
fn less_mean<S: Lanes>(mut sum: Pair<S>, [one, other]: [Pair<S>; 2]) -> Pair<S> {
    for side in 0..2 {
        let mean = sum[side].token().average_words(one[side].bitcast(), other[side].bitcast());
        sum[side] -= mean.bitcast::<S::i16s>();
    }
    sum
}

/// A distance plus the size of a term over each pair of columns, at 8 bits.
#[inline(always)]
fn measure<S: Lanes, T: Sample>(distance: S::i16s, term: Pair<S>) -> S::i16s {
    let size: S::u16s = (term[0].abs() + term[1].abs()).bitcast();
    let measure = distance + (size >> (Columns::<S, T>::SCALE - 1)).bitcast::<S::i16s>();
    ((measure + ((1 << (T::BITS - 8)) - 1)) >> (T::BITS - 8)).min(MEASURE_LIMIT)
}
