//! The plain form, which is the definition.

use core::array::from_fn;

use featurebox_core::LengthError;
use featurebox_simd::Sample;

use crate::rows::Taps;
pub(crate) use crate::table::CLASS_BITS;
pub use crate::table::{CLASSES, TERMS, Table};
use crate::{Rows, Settings, weights};

/// Fraction bits of the strength of a steered term.
pub(crate) const STRENGTH_BITS: u32 = 3;
/// The most strength for an edge and for a drift. More would overshoot on clean edges at 45 degrees.
pub(crate) const STRENGTH_LIMITS: [i16; 2] = [4, 7];
/// Pairs of columns on each side that share in a pair's measures.
pub(crate) const REACH: usize = 3;
/// The most that one pair adds to motion or detail, so that their sum fits 15 bits.
pub(crate) const MEASURE_LIMIT: i16 = 2047;
/// Added to the detail, so that faint noise on a flat area does not pass for motion.
pub(crate) const DETAIL_FLOOR: i16 = 48;
/// The same for the mismatch along the two slants, at 8 bits.
pub(crate) const SLANT_FLOOR: i16 = 28;
/// Terms are scaled to fill this many bits, besides the sign.
pub(crate) const TERM_BITS: u32 = 15;
/// The result is summed in this many bits, which leaves room to overshoot.
pub(crate) const SUM_BITS: u32 = 13;
/// What the products lose on average by being rounded down.
pub(crate) const PRODUCT_BIAS: i16 = 3;

// The line form sums in 16 bits, which hold four times the range of a sample. A first weight from 0
// to 1 only blends two means; whatever goes beyond that must fit in the other three.
const _: () = {
    let mut index = 0;
    while index < 6 * CLASSES {
        let (set, class) = (index / CLASSES, index % CLASSES);
        let table = if set < 3 { &weights::STEERED[set] } else { &weights::UNSTEERED[set - 3] };
        let blend = table[0][class] as i32;
        let (mut excess, mut term) = ((blend.abs() + (blend - 64).abs() - 64) / 2, 1);
        while term < TERMS {
            let strength = if term < 4 { 8 } else { STRENGTH_LIMITS[term - 4] as i32 };
            excess += (table[term][class] as i32).abs() * strength / 8 + 1;
            term += 1;
        }
        assert!(excess <= 3 * 64, "the weights could overflow");
        index += 1;
    }
};

/// Makes one missing row, a sample at a time.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If a row's length is not that of `output`.
pub fn reference<T: Sample>(
    settings: &Settings,
    rows: &Rows<'_, T>,
    output: &mut [T],
) -> Result<(), LengthError> {
    rows.check(output.len())?;
    fill_from(0, settings, &Taps::new(settings, rows), output);
    Ok(())
}

/// Makes the samples from column `start` on.
pub(crate) fn fill_from<T: Sample>(
    start: usize,
    settings: &Settings,
    taps: &Taps<'_, T>,
    output: &mut [T],
) {
    for (x, sample) in output.iter_mut().enumerate().skip(start) {
        *sample = Analysis::new(settings, taps, x).blend(taps.table);
    }
}

/// What the filter sees at column `x`.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
pub fn analyse<T: Sample>(
    settings: &Settings,
    rows: &Rows<'_, T>,
    x: usize,
) -> Result<Analysis, LengthError> {
    let width = rows.own[0].len();
    LengthError::check_within("the row", width, x.saturating_add(1)..=usize::MAX)?;
    rows.check(width)?;
    Ok(Analysis::new(settings, &Taps::new(settings, rows), x))
}

/// All that is known of one missing sample before the weights come in.
#[derive(Clone, Copy, Debug)]
pub struct Analysis {
    /// Which weights apply.
    pub class: usize,
    /// The sum of the samples at the same place in the two adjacent fields.
    pub weave: i32,
    /// Differences between means of samples, times four.
    pub terms: [i32; TERMS],
    /// How much of each term counts, in eighths.
    pub strengths: [i32; TERMS],
}

impl Analysis {
    fn new<T: Sample>(settings: &Settings, taps: &Taps<'_, T>, x: usize) -> Self {
        let (mut motion, mut detail) = (0, 0);
        let eight_bit = |pair: i32| (pair + (1 << (T::BITS - 8)) - 1) >> (T::BITS - 8);
        for pair in window(x, taps.own[0].len()) {
            let [even, odd] = pair.map(|x| Column::new(taps, x));
            motion += eight_bit(even.motion + odd.motion).min(MEASURE_LIMIT.into());
            detail += eight_bit(even.detail + odd.detail).min(MEASURE_LIMIT.into());
        }
        let share = (motion << CLASS_BITS) / (motion + detail + i32::from(DETAIL_FLOOR));
        let class = share.max(motion.min(1)) as usize;

        let Column { weave, terms: [a, b, c, d], .. } = Column::new(taps, x);
        let [before, after] = taps.adjacent;
        let [(edge, edge_strength), (drift, drift_strength)] = if settings.steering() {
            [steer(taps.own[1], taps.own[2], x), steer(before[1], after[1], x)]
        } else {
            [(0, 0); 2]
        };
        let whole = 1 << STRENGTH_BITS;
        let edge_strength = edge_strength.min(STRENGTH_LIMITS[0].into());
        let drift_strength = drift_strength.min(STRENGTH_LIMITS[1].into());
        let strengths = [whole, whole, whole, whole, edge_strength, drift_strength];
        Self { class, weave, terms: [a, b, c, d, edge, drift], strengths }
    }

    /// The sample that `table` makes of it.
    pub fn blend<T: Sample>(&self, table: &Table) -> T {
        let fraction = SUM_BITS - T::BITS;
        let products: [i32; TERMS] = from_fn(|index| {
            let term = self.terms[index] << (TERM_BITS - 2 - T::BITS);
            let weight = i32::from(table[index][self.class]) * self.strengths[index];
            (term * weight) >> (8 + STRENGTH_BITS)
        });
        let sum = (self.weave << (fraction - 1)) + products.iter().sum::<i32>();
        T::clipped((sum + i32::from(PRODUCT_BIAS) + (1 << (fraction - 1))) >> fraction)
    }
}

/// What one column gives, without a look to either side.
struct Column {
    weave: i32,
    terms: [i32; 4],
    motion: i32,
    detail: i32,
}

impl Column {
    fn new<T: Sample>(taps: &Taps<'_, T>, x: usize) -> Self {
        let [top, above, below, bottom] = taps.own.map(|row| at(row, x));
        let [before, after] = taps.adjacent.map(|rows| rows.map(|row| at(row, x)));
        let (near, weave) = (above + below, before[1] + after[1]);
        let curve = 2 * weave - (before[0] + before[2] + after[0] + after[2]);
        let distant: i32 = taps.distant.as_flattened().iter().map(|row| at(row, x)).sum();
        let change = 2 * near - distant;
        Self {
            weave,
            terms: [2 * (near - weave), 2 * (near - top - bottom), curve, change],
            motion: (before[1] - after[1]).abs() + change.abs(),
            detail: (above - below).abs() + curve.abs(),
        }
    }
}

/// The term for the slant along which two rows match better, and how clear that choice is.
fn steer<T: Sample>(first: &[T], second: &[T], x: usize) -> (i32, i32) {
    let slants = |x: usize| {
        let (left, right) = (x.saturating_sub(1), x + 1);
        [(at(first, left), at(second, right)), (at(first, right), at(second, left))]
    };
    let [falling, rising]: [i32; 2] = from_fn(|slant| {
        let ends = window(x, first.len()).flatten().map(|x| slants(x)[slant]);
        ends.map(|(one, other)| (one - other).abs()).sum()
    });
    let (one, other) = slants(x)[usize::from(falling >= rising)];
    let total = falling + rising + (i32::from(SLANT_FLOOR) << (T::BITS - 8));
    let strength = ((falling - rising).abs() << STRENGTH_BITS) / total;
    (2 * (one + other - at(first, x) - at(second, x)), strength)
}

/// The pairs of columns whose measures count at column `x`.
fn window(x: usize, width: usize) -> impl Iterator<Item = [usize; 2]> {
    let pairs = (x / 2).saturating_sub(REACH)..(x / 2 + REACH + 1).min(width.div_ceil(2));
    pairs.map(|pair| [2 * pair, 2 * pair + 1])
}

/// A sample of a row whose last sample repeats.
fn at<T: Sample>(row: &[T], x: usize) -> i32 {
    row[x.min(row.len() - 1)].code()
}
