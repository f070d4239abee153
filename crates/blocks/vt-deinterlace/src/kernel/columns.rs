//! A step of one row, in the layout that costs least at each depth.

use core::marker::PhantomData;

use featurebox_simd::Sample;
use featurebox_simd::lanes::*;

use super::workspace::{PAD, Pair, STRIP};
use crate::plain::TERM_BITS;

/// Bytes stay as they are stored, two to a lane. Wider samples are split into even and odd columns.
#[derive(Clone, Copy)]
pub(super) struct Columns<S: Lanes, T> {
    lanes: Pair<S>,
    depth: PhantomData<T>,
}

impl<S: Lanes, T: Sample> Columns<S, T> {
    /// The shift after which a sum of two samples fills a lane.
    pub(super) const SCALE: u32 = TERM_BITS - T::BITS - 1;

    #[inline(always)]
    fn of(lanes: Pair<S>) -> Self {
        Self { lanes, depth: PhantomData }
    }

    #[inline(always)]
    pub(super) fn load(simd: S, row: &[T], at: usize) -> Self {
        let step = &row[at..at + S::STEP];
        Self::of(match T::view(step) {
            View::Bytes(step) => [load::<S, S::u8s>(simd, step, 0).bitcast(); 2],
            View::Words(_) => load_even_odd(simd, step, 0),
        })
    }

    /// The sum of two rows, shifted left by [`Self::SCALE`].
    #[inline(always)]
    pub(super) fn sum(self, other: Self) -> Pair<S> {
        let simd = self.lanes[0].token();
        let (mut sum, scale) = (self.lanes, 1 << Self::SCALE);
        for (side, (first, second)) in [(scale, 0), (0, scale)].into_iter().enumerate() {
            sum[side] = if T::BITS == 8 {
                let weights = simd.pair_weights(first, second);
                simd.dot_pairs(self.bytes(), weights) + simd.dot_pairs(other.bytes(), weights)
            } else {
                (self.lanes[side] + other.lanes[side]) << Self::SCALE
            };
        }
        sum
    }

    /// For each pair of columns, the sum of the two rows' absolute differences.
    #[inline(always)]
    pub(super) fn distance(self, other: Self) -> S::i16s {
        let simd = self.lanes[0].token();
        if T::BITS == 8 {
            let (one, other) = (self.bytes(), other.bytes());
            return simd.dot_pairs(one.max(other) - one.min(other), simd.pair_weights(1, 1));
        }
        // Nothing here saturates, but a plain subtraction makes the compiler choose slower instructions.
        let ([even, odd], other) = (self.lanes, other.lanes);
        even.saturating_sub(other[0]).abs() + odd.saturating_sub(other[1]).abs()
    }

    /// Each pair of columns from `set` where the mask is set, and from `clear` elsewhere.
    #[inline(always)]
    pub(super) fn select(mask: S::mask16s, Self { lanes: set, .. }: Self, clear: Self) -> Self {
        Self::of([mask.select(set[0], clear.lanes[0]), mask.select(set[1], clear.lanes[1])])
    }

    #[inline(always)]
    fn bytes(self) -> S::u8s {
        self.lanes[0].bitcast()
    }
}

/// A strip of one row in the layout of [`Columns`], whose end samples repeat once.
#[repr(align(64))]
pub(super) struct Row<T>([T; STRIP + 3 * PAD]);

/// Where the even columns of wide samples start, and the odd ones. Bytes start with the even ones.
const EVEN: usize = PAD;
const ODD: usize = EVEN + STRIP / 2 + PAD;

impl<T: Sample> Row<T> {
    pub(super) const ZERO: Self = Self([T::BLANK; _]);

    #[inline(always)]
    pub(super) fn set<S: Lanes>(&mut self, at: usize, columns: Columns<S, T>) {
        match T::view_mut(&mut self.0) {
            View::Bytes(row) => store::<S, S::u8s>(columns.bytes(), row, EVEN + at),
            View::Words(row) => {
                store::<S, S::u16s>(columns.lanes[0].bitcast(), row, EVEN + at / 2);
                store::<S, S::u16s>(columns.lanes[1].bitcast(), row, ODD + at / 2);
            }
        }
    }

    /// Repeats the ends of `samples`, which are those of the strip.
    #[inline(always)]
    pub(super) fn set_ends(&mut self, samples: &[T]) {
        let width = samples.len();
        let (before, after) =
            if T::BITS == 8 { (EVEN - 1, EVEN + width) } else { (ODD - 1, EVEN + width / 2) };
        self.0[before] = T::clipped(samples[0].code());
        self.0[after] = T::clipped(samples[width - 1].code());
    }

    /// The steps that start one column before `at`, and one column after.
    #[inline(always)]
    pub(super) fn beside<S: Lanes>(&self, simd: S, at: usize) -> [Columns<S, T>; 2] {
        match T::view(&self.0) {
            View::Bytes(row) => [
                Columns::of([load::<S, S::u8s>(simd, row, EVEN + at - 1).bitcast(); 2]),
                Columns::of([load::<S, S::u8s>(simd, row, EVEN + at + 1).bitcast(); 2]),
            ],
            View::Words(row) => {
                let mut lanes = [simd.words(0); 4];
                for (lanes, start) in lanes.iter_mut().zip([ODD - 1, EVEN, ODD, EVEN + 1]) {
                    *lanes = load::<S, S::u16s>(simd, row, start + at / 2).bitcast();
                }
                [Columns::of([lanes[0], lanes[1]]), Columns::of([lanes[2], lanes[3]])]
            }
        }
    }
}
