//! A row cut into quarter bits under a trial timing.

use core::ops::Range;

use crate::grid::{Bins, CAPACITY, FRACTION, Grid, LEAD};

/// Quarter bits from the first rising crossing of the run-in to the start bits.
pub(crate) const RUN_IN: usize = 26;
/// Whole cycles in those quarters.
pub(crate) const CYCLES: usize = RUN_IN / 4;
/// The start bits, first sent lowest.
pub(crate) const START: u32 = 0b100;
pub(crate) const START_BITS: usize = 3;
/// The start bits and the two bytes.
pub(crate) const BITS: usize = START_BITS + 16;
pub(crate) const QUARTERS: usize = RUN_IN + 4 * BITS;
/// The quarter at which timing and level are stated, since both are best known there.
pub(crate) const CENTRE: i32 = 48;

/// The data amplitude, once a row is scaled so that a 0 bit is 0.
pub(crate) const FULL: i32 = 256;
pub(crate) const HALF: i32 = FULL / 2;
/// The mean of a quarter cycle of the run-in above its centre: `HALF` times 2/π.
pub(crate) const RUN_IN_SWING: i32 = 81;

/// `hundredths` of the data amplitude.
pub(crate) const fn percent(hundredths: i32) -> i32 {
    hundredths * FULL / 100
}

/// The first quarter of bit `bit`.
pub(crate) const fn quarter_of(bit: usize) -> usize {
    RUN_IN + 4 * bit
}

/// Whether `quarter` is in the upper half of a waveform that carries `bits`.
pub(crate) const fn is_high(bits: u32, quarter: usize) -> bool {
    match quarter.checked_sub(RUN_IN) {
        Some(data) => bits >> (data / 4) & 1 == 1,
        None => quarter % 4 < 2,
    }
}

/// The scaled level of `quarter` in a perfect waveform that carries `bits`.
pub(crate) const fn ideal(bits: u32, quarter: usize) -> i32 {
    let swing = if quarter < RUN_IN { RUN_IN_SWING } else { HALF };
    if is_high(bits, quarter) { HALF + swing } else { HALF - swing }
}

/// Where the bits lie in a row, as positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Timing {
    /// The start of quarter [`CENTRE`].
    pub(crate) centre: i32,
    /// The length of a quarter.
    pub(crate) quarter: i32,
}

impl Timing {
    pub(crate) const fn position(self, quarter: usize) -> i32 {
        self.centre + (quarter as i32 - CENTRE) * self.quarter
    }
}

/// The running sum of a row, from which the mean of any stretch follows.
pub(crate) struct Integral<'a> {
    bins: &'a Bins,
    sums: [i32; CAPACITY],
    end: usize,
}

/// Fraction bits in an area.
const AREA_FRACTION: u32 = 8;

impl<'a> Integral<'a> {
    pub(crate) fn new(grid: &Grid, bins: &'a Bins) -> Self {
        let (mut sums, mut total) = ([0; CAPACITY], 0);
        for (sum, &bin) in sums.iter_mut().zip(&bins[..grid.end]) {
            *sum = total << AREA_FRACTION;
            total += i32::from(bin);
        }
        Self { bins, sums, end: grid.end }
    }

    /// The area up to `position`. The first and last bins go on for ever.
    #[inline]
    pub(crate) fn area(&self, position: i32) -> i32 {
        let bin = ((position >> FRACTION).max(0) as usize).min(self.end - 1);
        let beyond = (position - ((bin as i32) << FRACTION)) >> (FRACTION - AREA_FRACTION);
        self.sums[bin] + beyond * i32::from(self.bins[bin])
    }

    /// The mean of every quarter, in sixteenths of a 10-bit code.
    pub(crate) fn quarters(&self, timing: Timing) -> Quarters {
        let per_length = (1 << 30) / timing.quarter;
        let mut before = self.area(timing.position(0));
        let values = core::array::from_fn(|quarter| {
            let after = self.area(timing.position(quarter + 1));
            let area = after - core::mem::replace(&mut before, after);
            ((i64::from(area) * i64::from(per_length)) >> 18) as i32
        });
        let nearest = |bin: usize| {
            let offset = ((bin as i32) << FRACTION) - timing.position(0) + timing.quarter / 2;
            ((offset / timing.quarter).max(0) as usize).min(QUARTERS)
        };
        Quarters { values, visible: nearest(LEAD)..nearest(self.end) }
    }
}

/// The level of each quarter bit.
#[derive(Clone)]
pub(crate) struct Quarters {
    pub(crate) values: [i32; QUARTERS],
    /// The quarters that lie inside the row.
    pub(crate) visible: Range<usize>,
}

impl Quarters {
    /// The mean of the four quarters from `first`.
    #[inline]
    pub(crate) fn mean(&self, first: usize) -> i32 {
        self.values[first..first + 4].iter().sum::<i32>() >> 2
    }

    /// The mean of a bit.
    #[inline]
    pub(crate) fn bit(&self, bit: usize) -> i32 {
        self.mean(quarter_of(bit))
    }

    /// How far the first half of a run-in cycle lies above the second.
    pub(crate) fn swing(&self, cycle: usize) -> i32 {
        let cycle = &self.values[4 * cycle..][..4];
        (cycle[0] + cycle[1] - cycle[2] - cycle[3]) / 2
    }

    /// The run-in cycles that lie wholly inside the row.
    pub(crate) fn cycles(&self) -> Range<usize> {
        self.visible.start.div_ceil(4).min(CYCLES - 1)..CYCLES
    }

    /// The bits of a scaled row, each decided alone.
    pub(crate) fn decisions(&self) -> u32 {
        (0..BITS).map(|bit| u32::from(self.bit(bit) > HALF) << bit).sum()
    }

    /// The same row with a 0 bit at 0 and a 1 bit at [`FULL`].
    pub(crate) fn scaled(&self, levels: Levels) -> Self {
        /// Far outside any signal, and small enough to square and sum.
        const LIMIT: i32 = 8 * FULL;
        let gain = (FULL << 12) / levels.amplitude;
        let values = core::array::from_fn(|quarter| {
            let above = self.values[quarter] - levels.low_at(quarter);
            (above.saturating_mul(gain) >> 12).clamp(-LIMIT, LIMIT)
        });
        Self { values, visible: self.visible.clone() }
    }
}

/// The two levels of a row, in the units of [`Integral::quarters`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Levels {
    /// A 0 bit at the centre.
    pub(crate) low: i32,
    /// The rise of both levels over 256 quarters.
    pub(crate) tilt: i32,
    /// A 1 bit above a 0 bit; at least [`Levels::MIN_AMPLITUDE`].
    pub(crate) amplitude: i32,
}

impl Levels {
    /// Four 8-bit codes, or 2 IRE.
    pub(crate) const MIN_AMPLITUDE: i32 = 4 * 4 * 16;

    #[inline]
    const fn low_at(self, quarter: usize) -> i32 {
        self.low + ((self.tilt * (quarter as i32 - CENTRE)) >> 8)
    }
}
