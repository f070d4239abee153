//! Bins: short sums of samples, five to ten in a bit whatever the sample rate.

use core::ops::Range;

use crate::{LengthError, Settings};

/// Fraction bits in a position, which counts bins.
pub(crate) const FRACTION: u32 = 16;

const MIN_BINS_PER_BIT: u32 = 5;
const MAX_BINS_PER_BIT: usize = 2 * MIN_BINS_PER_BIT as usize;

/// The waveform takes 25.5 bit periods, of which a row may cut off a little.
const MIN_ROW_BITS: u64 = 24;
/// A whole line takes 32.
const MAX_ROW_BITS: u64 = 34;

/// How much of the run-in may lie before the row.
const EARLY_BITS: i32 = 3;
/// The latest start leaves this much of the row for a fast signal whose end is cut off.
const LATE_BITS: i32 = 23;

/// Bins before the row's first, which stand in for a run-in that was cut off.
pub(crate) const LEAD: usize = 4 * MAX_BINS_PER_BIT;
/// Room for the lead and the longest row.
pub(crate) const CAPACITY: usize =
    (LEAD + MAX_ROW_BITS as usize * MAX_BINS_PER_BIT + 1).next_multiple_of(32);

/// The lead and then the row, as 10-bit means.
pub(crate) type Bins = [u16; CAPACITY];

/// How rows of one width and rate map to bins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grid {
    /// A bin sums `1 << shift` samples.
    pub(crate) shift: u32,
    /// The nominal bit period, as a position.
    pub(crate) bit: i32,
    /// The index after the row's last bin.
    pub(crate) end: usize,
}

impl Grid {
    pub(crate) fn new(settings: &Settings, width: usize) -> Result<Self, LengthError> {
        let period = settings.bit_period();
        let samples = |bits: u64| ((bits * u64::from(period)) >> FRACTION) as usize;
        LengthError::check_within("the row", width, samples(MIN_ROW_BITS)..=samples(MAX_ROW_BITS))?;
        let shift = ((period / MIN_BINS_PER_BIT) >> FRACTION).max(1).ilog2();
        Ok(Self { shift, bit: (period >> shift) as i32, end: LEAD + (width >> shift) })
    }

    /// `count` half bits, to the nearest bin.
    pub(crate) const fn half_bits(&self, count: usize) -> usize {
        (count * self.bit as usize + (1 << FRACTION)) >> (FRACTION + 1)
    }

    /// The bins at which the run-in may start.
    pub(crate) fn starts(&self) -> Range<usize> {
        let bins = |bits: i32| ((bits * self.bit) >> FRACTION) as usize;
        LEAD - bins(EARLY_BITS)..self.end - bins(LATE_BITS)
    }

    /// Fills the lead with the mean of the row's first bit period.
    pub(crate) fn fill_lead(&self, bins: &mut Bins) {
        let first = &bins[LEAD..][..self.half_bits(2)];
        let mean = first.iter().sum::<u16>() / first.len() as u16;
        bins[..LEAD].fill(mean);
    }
}
