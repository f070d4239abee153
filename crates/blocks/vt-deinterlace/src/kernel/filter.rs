//! The last pass over a strip: the weighted sums.

use featurebox_simd::Sample;
use featurebox_simd::lanes::*;

use super::ahead::Ahead;
use super::columns::Columns;
use super::workspace::Workspace;
use crate::plain::{CLASSES, PRODUCT_BIAS, SUM_BITS, TERM_BITS, Table};

#[inline(always)]
pub(super) fn filter<S: Lanes, T: Sample, const STEER: bool>(
    simd: S,
    work: &Workspace<T>,
    table: &Table,
    ahead: Ahead,
    output: &mut [T],
) {
    let Workspace { near, terms, class, slants, .. } = work;
    let weave = &work.adjacent[work.places::<3>()[1]];
    let fraction = SUM_BITS - T::BITS;
    let rounding = PRODUCT_BIAS + (1 << (fraction - 1));
    for at in starts(output.len(), S::STEP) {
        let class = class.get(simd, at);
        ahead.prefetch(simd, at * size_of::<T>());
        let (near, weave) = (near.get(simd, at), weave.get(simd, at));

        let (mut sum, weight) = (weave, look_up(simd, table, 0, class));
        for side in 0..2 {
            let mean = (weave[side] >> (TERM_BITS - SUM_BITS)) + rounding;
            sum[side] = mean + simd.mul_high(near[side] - weave[side], weight);
        }
        for (index, term) in terms.iter().enumerate() {
            let (term, weight) = (term.get(simd, at), look_up(simd, table, 1 + index, class));
            for side in 0..2 {
                sum[side] += simd.mul_high(term[side], weight);
            }
        }
        if STEER {
            for (index, (slant, centre)) in slants.iter().zip([near, weave]).enumerate() {
                // The high bytes hold the strength times 32 and the weight, and the low ones hold 0.
                let weight = look_up(simd, table, 1 + terms.len() + index, class).bitcast();
                let weight = simd.dot_pairs(slant.strength.get(simd, at).bitcast(), weight);
                let falls = slant.lead.get(simd, at).simd_lt(0);
                let (first, second) =
                    (slant.rows[0].beside(simd, at), slant.rows[1].beside(simd, at));
                let one = Columns::select(falls, first[0], first[1]);
                let ends = one.sum(Columns::select(falls, second[1], second[0]));
                for side in 0..2 {
                    sum[side] += simd.mul_high(ends[side] - centre[side], weight);
                }
            }
        }
        store_even_odd::<S, T>([sum[0] >> fraction, sum[1] >> fraction], output, at);
    }
}

/// A term's weight for each lane's class, times 256. The low bytes read class 0, which holds 0.
#[inline(always)]
fn look_up<S: Lanes>(simd: S, table: &Table, term: usize, class: S::i16s) -> S::i16s {
    if !S::SHUFFLES_BYTES {
        let mut weights = class;
        for lane in weights.as_mut_slice() {
            *lane = i16::from(table[term][(*lane >> 8) as usize % CLASSES]) << 8;
        }
        return weights;
    }
    let weights = S::i8s::block_splat(table[term].simd_into(simd));
    weights.swizzle_dyn_within_blocks(class.bitcast::<S::u8s>()).bitcast()
}
