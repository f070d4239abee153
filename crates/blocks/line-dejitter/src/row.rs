//! What is known of one row's position.

use line_scaler::shift::Distance;

/// A distance along a row. Positive is to the right.
pub type Pixels = fixed::types::I22F10;

/// One pixel, in the unit of all positions here.
pub(crate) const PIXEL: i32 = Pixels::ONE.to_bits();
/// No row is moved farther.
pub(crate) const FARTHEST: i32 = 32 * PIXEL;

/// The storage for one row of a frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct Row {
    pub(crate) position: i32,
    /// Its position less the mean of its neighbours' in the field, as the picture shows it.
    pub(crate) bend: Option<Estimate>,
    /// Where its picture begins and ends.
    pub(crate) edges: [Option<Estimate>; 2],
    /// Its entries in the solver's factors.
    pub(crate) factors: [i64; 3],
}

impl Row {
    /// How far [`measure`](crate::measure) found it to lie from the mean of its frame's rows.
    pub const fn displacement(&self) -> Pixels {
        Pixels::from_bits(self.position)
    }
}

/// A position, and how well it is known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimate {
    pub(crate) value: i32,
    pub(crate) variance: i64,
}

impl Estimate {
    /// Nothing is known to better than 1/64 of a pixel, which also bounds the solver's sums.
    const LEAST_VARIANCE: i64 = square(PIXEL / 64);

    /// The inverse of the variance, where 65536 stands for one pixel.
    pub(crate) fn weight(self) -> i64 {
        (1 << 36) / self.variance.max(Self::LEAST_VARIANCE)
    }
}

pub(crate) const fn square(value: i32) -> i64 {
    value as i64 * value as i64
}

/// The move that undoes `position` in a plane with one sample for `span` pixels.
pub(crate) fn undoing(position: i32, span: usize) -> Distance {
    let step = i64::from(PIXEL >> Distance::FRAC_NBITS) * span as i64;
    Distance::saturating_from_num(Pixels::from_bits(
        (step / 2 - i64::from(position)).div_euclid(step) as i32 * (PIXEL >> Distance::FRAC_NBITS),
    ))
}
