//! What is left between a block and two predictions of it.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::Form;

/// A block's side. Every second row is read.
pub(crate) const SIDE: usize = 16;
/// The samples that are read.
pub(crate) const SAMPLES: i64 = (SIDE * SIDE / 2) as i64;
/// Differences are taken in eighths of an 8-bit code, and limited to 128 codes.
const SHIFT: u32 = 3;
const LIMIT: i16 = 1023;

/// With *p* and *n* the differences from the two predictions, and *r* their sum: the sums of *pp*, *nn*,
/// *r*, *rr*, and of *r* times the next *r* along the row.
pub(crate) type Sums = [i32; 5];

/// Each of `planes` starts at the block's corner: the picture's, and then the predictions'.
pub(crate) fn sums(form: Form, planes: [&[i16]; 3], stride: usize) -> Sums {
    match form {
        Form::Reference => reference(planes, stride),
        Form::Simd(backend) => dispatch!(narrow: backend, simd => kernel(simd, planes, stride)),
    }
}

fn reference([own, before, after]: [&[i16]; 3], stride: usize) -> Sums {
    let differences = |at: usize| {
        [before, after]
            .map(|other| i32::from((own[at].wrapping_sub(other[at]) >> SHIFT).clamp(-LIMIT, LIMIT)))
    };
    let mut sums = [0; 5];
    for at in (0..SIDE).step_by(2).flat_map(|row| row * stride..row * stride + SIDE) {
        let ([p, n], next) = (differences(at), differences(at + 1));
        let terms = [p * p, n * n, p + n, (p + n) * (p + n), (p + n) * (next[0] + next[1])];
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
    }
    sums
}

#[inline(always)]
fn kernel<S: Lanes>(simd: S, planes: [&[i16]; 3], stride: usize) -> Sums {
    let mut sums = [S::i32s::splat(simd, 0); 5];
    for row in (0..SIDE).step_by(2) {
        for at in (row * stride..row * stride + SIDE).step_by(S::STEP / 2) {
            let ([p, n], next) = (differences(simd, planes, at), differences(simd, planes, at + 1));
            let r = p + n;
            let terms = [(p, p), (n, n), (r, simd.words(1)), (r, r), (r, next[0] + next[1])];
            for (sum, (a, b)) in sums.iter_mut().zip(terms) {
                *sum += a.pairwise_dot_product(b);
            }
        }
    }
    let mut totals = [0; 5];
    for (total, sum) in totals.iter_mut().zip(sums) {
        *total = sum.reduce_sum();
    }
    totals
}

#[inline(always)]
fn differences<S: Lanes>(simd: S, [own, before, after]: [&[i16]; 3], at: usize) -> [S::i16s; 2] {
    let own: S::i16s = load(simd, own, at);
    let (p, n) =
        (own - load::<S, S::i16s>(simd, before, at), own - load::<S, S::i16s>(simd, after, at));
    [(p >> SHIFT).clamp(-LIMIT, LIMIT), (n >> SHIFT).clamp(-LIMIT, LIMIT)]
}
