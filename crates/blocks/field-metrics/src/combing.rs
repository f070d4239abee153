//! The SIMD forms of the combing measures.
//!
//! Each passes its terms as a closure, because a function passed by name is not surely inlined.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::sums::common_length;
use crate::{Backend, Combing, Fit, LengthError, Neighbours, Sample, Weaves, ZIGZAG_ROWS};

/// Measures combing in the same three adjacent rows of two successive frames.
///
/// No sample counts for more than the picture changes there, so still detail counts for nothing.
pub fn weaves<T: Sample>(
    backend: Backend,
    earlier: [&[T]; 3],
    later: [&[T]; 3],
) -> Result<Weaves, LengthError> {
    let rows = [earlier[0], earlier[1], earlier[2], later[0], later[1], later[2]];
    common_length(&rows)?;
    let sums = dispatch!(backend, simd => {
        sum_columns(simd, rows, #[inline(always)] |column| weave_terms(column))
    });
    Ok(Weaves {
        within: [sums[0], sums[1]],
        later_middle: Combing { bright: sums[2], dark: sums[3] },
        earlier_middle: Combing { bright: sums[4], dark: sums[5] },
    })
}

/// Measures how the field before and the field after fit into a field.
///
/// `own` is two successive rows of the field, and `between` is the row that each neighbour has
/// between them. No sample counts for more than the two neighbours differ there.
pub fn neighbours<T: Sample>(
    backend: Backend,
    own: [&[T]; 2],
    between: [&[T]; 2],
) -> Result<Neighbours, LengthError> {
    let rows = [own[0], own[1], between[0], between[1]];
    common_length(&rows)?;
    let sums = dispatch!(backend, simd => {
        sum_columns(simd, rows, #[inline(always)] |column| neighbour_terms(column))
    });
    let fit = |at| Fit { combing: sums[at], from_above: sums[at + 1], from_below: sums[at + 2] };
    Ok(Neighbours { fits: [fit(0), fit(3)], motion: sums[6] })
}

/// Measures combing in one frame: how far the even ones of eight rows all lie beyond the odd ones.
pub fn zigzag<T: Sample>(
    backend: Backend,
    rows: [&[T]; ZIGZAG_ROWS],
) -> Result<Combing, LengthError> {
    common_length(&rows)?;
    let [bright, dark] = dispatch!(backend, simd => {
        sum_columns(simd, rows, #[inline(always)] |column| zigzag_terms(column))
    });
    Ok(Combing { bright, dark })
}

/// How far `middle` lies above both `outer` samples, and how far below both, up to `limit`.
#[inline(always)]
fn overshoot<S: Lanes, T: Sample>(
    middle: Samples<S, T>,
    [above, below]: [Samples<S, T>; 2],
    limit: Samples<S, T>,
) -> [Samples<S, T>; 2] {
    let bright = middle.saturating_sub(above.max(below));
    let dark = above.min(below).saturating_sub(middle);
    [bright.min(limit), dark.min(limit)]
}

#[inline(always)]
fn either<S: Lanes, T: Sample>([bright, dark]: [Samples<S, T>; 2]) -> Samples<S, T> {
    bright | dark
}

#[inline(always)]
fn weave_terms<S: Lanes, T: Sample>(column: [Samples<S, T>; 6]) -> [Samples<S, T>; 6] {
    let [above, middle, below, later_above, later_middle, later_below] = column;
    let motion = above.abs_diff(later_above).max(below.abs_diff(later_below));
    let motion = motion.max(middle.abs_diff(later_middle));
    let (outer, later_outer) = ([above, below], [later_above, later_below]);
    let later = overshoot(later_middle, outer, motion);
    let earlier = overshoot(middle, later_outer, motion);
    let within = either(overshoot(middle, outer, motion));
    let within_later = either(overshoot(later_middle, later_outer, motion));
    [within, within_later, later[0], later[1], earlier[0], earlier[1]]
}

#[inline(always)]
fn neighbour_terms<S: Lanes, T: Sample>(column: [Samples<S, T>; 4]) -> [Samples<S, T>; 7] {
    let [above, below, before, after] = column;
    let motion = before.abs_diff(after);
    let mut terms = [motion; 7];
    for (at, middle) in [(0, before), (3, after)] {
        terms[at] = either(overshoot(middle, [above, below], motion));
        terms[at + 1] = middle.abs_diff(above).min(motion);
        terms[at + 2] = middle.abs_diff(below).min(motion);
    }
    terms
}

#[inline(always)]
fn zigzag_terms<S: Lanes, T: Sample>(column: [Samples<S, T>; ZIGZAG_ROWS]) -> [Samples<S, T>; 2] {
    let (mut lowest, mut highest) = ([column[0], column[1]], [column[0], column[1]]);
    for y in 2..ZIGZAG_ROWS {
        lowest[y % 2] = lowest[y % 2].min(column[y]);
        highest[y % 2] = highest[y % 2].max(column[y]);
    }
    [lowest[0].saturating_sub(highest[1]), lowest[1].saturating_sub(highest[0])]
}

/// Sums each of a column's `terms` along rows of one length. A column of zeros must give zeros.
#[inline(always)]
fn sum_columns<S: Lanes, T: Sample, const ROWS: usize, const TERMS: usize>(
    simd: S,
    rows: [&[T]; ROWS],
    terms: impl Fn([Samples<S, T>; ROWS]) -> [Samples<S, T>; TERMS],
) -> [u64; TERMS] {
    const EDGE: [[u8; MAX_STEP]; 2] = [[0; MAX_STEP], [u8::MAX; MAX_STEP]];
    let (length, step) = (rows[0].len(), Samples::<S, T>::LEN);
    let mut sums = [S::u64s::splat(simd, 0); TERMS];
    for index in 0..length / step {
        accumulate(&mut sums, terms(column(rows, index * step, Samples::splat(simd, -1))));
    }
    let done = length / step * step;
    if done < length {
        // The last step overlaps the one before, whose lanes are cleared.
        let at = length.saturating_sub(step);
        let fresh = load(simd, EDGE.as_flattened(), MAX_STEP - (done - at) * size_of::<T>());
        accumulate(&mut sums, terms(column(rows, at, Samples::of(fresh))));
    }
    let mut totals = [0; TERMS];
    for index in 0..TERMS {
        totals[index] = sums[index].reduce_sum();
    }
    totals
}

#[inline(always)]
fn column<S: Lanes, T: Sample, const ROWS: usize>(
    rows: [&[T]; ROWS],
    at: usize,
    mask: Samples<S, T>,
) -> [Samples<S, T>; ROWS] {
    let mut column = [mask; ROWS];
    for y in 0..ROWS {
        column[y] = Samples::load(mask.bytes.token(), rows[y], at).clip() & mask;
    }
    column
}

#[inline(always)]
fn accumulate<S: Lanes, T: Sample, const TERMS: usize>(
    sums: &mut [S::u64s; TERMS],
    terms: [Samples<S, T>; TERMS],
) {
    for index in 0..TERMS {
        sums[index] += terms[index].partial_sums();
    }
}
