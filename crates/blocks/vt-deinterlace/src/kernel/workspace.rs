//! What the passes over a strip leave for one another.

use featurebox_simd::Sample;
use featurebox_simd::lanes::*;

use super::columns::Row;
use crate::plain::REACH;

/// The most columns of a strip. A standard-definition line is one strip, and stays in the first cache.
pub(super) const STRIP: usize = 768;
/// Room beside a strip, which keeps its steps aligned.
pub(super) const PAD: usize = MAX_STEP / 2;

/// The even columns of a step, and the odd ones.
pub(super) type Pair<S> = [<S as Simd>::i16s; 2];

/// Where each step of a strip starts, for a pass that keeps to the workspace and so may run over.
#[inline(always)]
pub(super) fn whole_steps<S: Lanes>(width: usize) -> impl Iterator<Item = usize> {
    (0..width.min(STRIP).div_ceil(S::STEP)).map(|step| step * S::STEP)
}

/// The values of one strip. Sums and terms are scaled to fill a lane.
pub(super) struct Workspace<T> {
    /// The rows that have been made, which turns the two rings.
    pub(super) turn: usize,
    pub(super) near: Sides,
    /// The sums of the adjacent fields, for rows -2, 0 and +2. The next missing row needs two again.
    pub(super) adjacent: [Sides; 3],
    /// The sums of the distant fields, for rows -1 and +1.
    pub(super) distant: [Sides; 2],
    /// Terms 1 to 3.
    pub(super) terms: [Sides; 3],
    pub(super) motion: Measure,
    pub(super) detail: Measure,
    /// The class, in the high byte.
    pub(super) class: Values,
    /// The edge and the drift.
    pub(super) slants: [Slant<T>; 2],
}

/// What one steered term needs.
pub(super) struct Slant<T> {
    pub(super) rows: [Row<T>; 2],
    /// How badly they match along the falling slant, and along the rising one.
    pub(super) mismatches: [Measure; 2],
    /// The strength, in the top bits.
    pub(super) strength: Values,
    /// Negative where the falling slant matches better.
    pub(super) lead: Values,
}

impl<T: Sample> Slant<T> {
    const ZERO: Self = Self {
        rows: [Row::ZERO; _],
        mismatches: [Measure::ZERO; _],
        strength: Values::ZERO,
        lead: Values::ZERO,
    };
}

impl<T: Sample> Workspace<T> {
    /// A constant is made in place, where a function's result would be on the stack twice.
    pub(super) const ZERO: Self = Self {
        turn: 0,
        near: Sides::ZERO,
        adjacent: [Sides::ZERO; _],
        distant: [Sides::ZERO; _],
        terms: [Sides::ZERO; _],
        motion: Measure::ZERO,
        detail: Measure::ZERO,
        class: Values::ZERO,
        slants: [Slant::ZERO; _],
    };

    /// Where each row lies in a ring of `N`, from the top down.
    #[inline(always)]
    pub(super) fn places<const N: usize>(&self) -> [usize; N] {
        core::array::from_fn(|row| (self.turn + row) % N)
    }
}

/// A value for each even column, and for each odd one.
pub(super) struct Sides([Values; 2]);

impl Sides {
    const ZERO: Self = Self([Values::ZERO; _]);

    #[inline(always)]
    pub(super) fn get<S: Lanes>(&self, simd: S, at: usize) -> Pair<S> {
        [self.0[0].get(simd, at), self.0[1].get(simd, at)]
    }

    #[inline(always)]
    pub(super) fn set<S: Lanes>(&mut self, at: usize, [even, odd]: Pair<S>) {
        self.0[0].set::<S>(at, even);
        self.0[1].set::<S>(at, odd);
    }
}

/// A value for each pair of columns.
#[repr(align(64))]
pub(super) struct Values([i16; STRIP / 2]);

impl Values {
    const ZERO: Self = Self([0; _]);

    #[inline(always)]
    pub(super) fn get<S: Lanes>(&self, simd: S, at: usize) -> S::i16s {
        S::i16s::from_slice(simd, &self.0[at / 2..][..S::STEP / 2])
    }

    #[inline(always)]
    pub(super) fn set<S: Lanes>(&mut self, at: usize, values: S::i16s) {
        values.store_slice(&mut self.0[at / 2..][..S::STEP / 2]);
    }
}

/// A value for each pair of columns, with zeros on both sides.
#[repr(align(64))]
pub(super) struct Measure([i16; STRIP / 2 + 2 * PAD]);

impl Measure {
    const ZERO: Self = Self([0; _]);

    #[inline(always)]
    pub(super) fn set<S: Lanes>(&mut self, at: usize, values: S::i16s) {
        values.store_slice(&mut self.0[PAD + at / 2..][..S::STEP / 2]);
    }

    /// Clears whatever lies just beyond a strip.
    #[inline(always)]
    pub(super) fn end_at(&mut self, width: usize) {
        self.0[PAD + width / 2..][..REACH].fill(0);
    }

    /// For each pair of a step, the sum over the pairs within reach.
    #[inline(always)]
    pub(super) fn window<S: Lanes>(&self, simd: S, at: usize) -> S::i16s {
        let span = &self.0[PAD - REACH + at / 2..][..S::STEP / 2 + 2 * REACH];
        let mut sum = simd.words(0);
        for offset in 0..=2 * REACH {
            sum += load::<S, S::i16s>(simd, span, offset);
        }
        sum
    }
}
