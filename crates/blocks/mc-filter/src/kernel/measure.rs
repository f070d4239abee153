//! One measure along a strip: from samples to cells, and from cells to the network's input.

use core::slice::ChunksExact;

use featurebox_simd::lanes::*;

use super::{Inputs, STRIP, tile};
use crate::measure::{MAX_SPREAD, Term};
use crate::plain::MAX_LIMIT;
use crate::{At, CELL, Measure, Pass};

/// The samples before and after a strip that its measures take in.
const LEAD: usize = MAX_SPREAD * CELL;
/// A strip with both, in whole tiles of the widest level.
const PADDED: usize = STRIP + 2 * MAX_STEP;

/// For each sample, the sum of a measure's terms.
#[repr(align(64))]
pub(super) struct Sums([i16; PADDED]);

/// The same, summed over each cell.
#[repr(align(64))]
pub(super) struct Cells([i16; PADDED / CELL]);

impl Sums {
    pub(super) const fn new() -> Self {
        Self([0; _])
    }

    #[inline(always)]
    pub(super) fn add_terms<S: Lanes>(
        &mut self,
        simd: S,
        pass: &Pass<'_>,
        measure: &Measure,
        index: usize,
        len: usize,
    ) {
        let (start, size) = (index - LEAD, 2 * S::STEP);
        let sums = &mut self.0[..(len + 2 * LEAD).next_multiple_of(size)];
        let span = (pass, start, sums.len(), size);
        for (number, &term) in measure.terms().iter().enumerate() {
            let sums = sums.chunks_exact_mut(size);
            match term {
                Term::Single(a, b) => {
                    for (sums, (a, b)) in sums.zip(tiles(&span, a).zip(tiles(&span, b))) {
                        add(simd, tile(simd, a), tile(simd, b), number == 0, sums);
                    }
                }
                Term::Double([a, b], [c, d]) => {
                    let pairs = tiles(&span, a)
                        .zip(tiles(&span, b))
                        .zip(tiles(&span, c).zip(tiles(&span, d)));
                    for (sums, ((a, b), (c, d))) in sums.zip(pairs) {
                        add(simd, pair(simd, a, b), pair(simd, c, d), number == 0, sums);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn tiles<'a>(
    &(pass, start, len, size): &(&Pass<'a>, usize, usize, usize),
    at: At,
) -> ChunksExact<'a, i16> {
    pass.samples(at, start)[..len].chunks_exact(size)
}

#[inline(always)]
fn pair<S: Lanes>(simd: S, a: &[i16], b: &[i16]) -> [S::i16s; CELL] {
    let (a, b) = (tile(simd, a), tile(simd, b));
    [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
}

#[inline(always)]
fn add<S: Lanes>(
    simd: S,
    a: [S::i16s; CELL],
    b: [S::i16s; CELL],
    is_first: bool,
    sums: &mut [i16],
) {
    let earlier = if is_first { [simd.words(0); CELL] } else { tile(simd, sums) };
    for (part, sums) in sums.chunks_exact_mut(S::STEP / 2).enumerate() {
        let sum = (a[part] - b[part]).unsigned_abs().saturating_add(earlier[part].cast_unsigned());
        sum.cast_signed().store_slice(sums);
    }
}

impl Cells {
    pub(super) const fn new() -> Self {
        Self([0; _])
    }

    #[inline(always)]
    pub(super) fn gather<S: Lanes>(&mut self, simd: S, sums: &Sums, len: usize) {
        let tiles = sums.0.chunks_exact(2 * S::STEP).take((len + 2 * LEAD).div_ceil(2 * S::STEP));
        for (cells, sums) in self.0.chunks_exact_mut(S::STEP / 2).zip(tiles) {
            let mut parts = tile(simd, sums);
            for part in &mut parts {
                *part = (part.cast_unsigned() >> 2).cast_signed();
            }
            let halves = [add_pairs(simd, parts[0], parts[1]), add_pairs(simd, parts[2], parts[3])];
            add_pairs(simd, halves[0], halves[1]).store_slice(cells);
        }
    }

    #[inline(always)]
    pub(super) fn pool<S: Lanes>(
        &self,
        simd: S,
        measure: &Measure,
        len: usize,
        input: &mut Inputs,
        mut limits: Option<&mut Inputs>,
    ) {
        let ((floor, middle), lanes) = (measure.floor_and_middle(), S::STEP / 2);
        for cell in (0..len.div_ceil(CELL)).step_by(lanes) {
            let around = &self.0[cell..][..lanes + 2 * MAX_SPREAD];
            let mut sum = S::i16s::from_slice(simd, &around[MAX_SPREAD..][..lanes]).cast_unsigned();
            for away in 1..MAX_SPREAD + 1 {
                if away <= measure.spread {
                    let left = S::i16s::from_slice(simd, &around[MAX_SPREAD - away..][..lanes]);
                    let right = S::i16s::from_slice(simd, &around[MAX_SPREAD + away..][..lanes]);
                    sum = sum.saturating_add((left + right).cast_unsigned());
                }
            }
            if let Some(limits) = &mut limits {
                (sum >> 1).cast_signed().min(MAX_LIMIT).store_slice(&mut limits.0[cell..][..lanes]);
            }
            let logarithm = logarithm::<S>(sum.saturating_add(floor)) - middle;
            logarithm.store_slice(&mut input.0[cell..][..lanes]);
        }
    }
}

#[inline(always)]
fn add_pairs<S: Lanes>(simd: S, a: S::i16s, b: S::i16s) -> S::i16s {
    let ones = simd.words(1);
    a.pairwise_dot_product(ones).saturating_narrow(b.pairwise_dot_product(ones))
}

/// No level below AVX-512 counts leading zeros, but a conversion to floating point does so exactly.
#[inline(always)]
fn logarithm<S: Lanes>(values: S::u16s) -> S::i16s {
    const BIAS: i32 = 127 << 9;
    let pairs: S::u32s = values.bitcast();
    let even = (pairs & 0xFFFF).cast_signed().to_float::<S::f32s>().bitcast::<S::i32s>();
    let odd = (pairs >> 16).cast_signed().to_float::<S::f32s>().bitcast::<S::i32s>();
    (((even >> 14) - BIAS) | (((odd >> 14) - BIAS) << 16)).bitcast()
}
