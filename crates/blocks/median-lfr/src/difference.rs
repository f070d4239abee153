//! The sum of the differences between two fields, of which the SAA7158's movie phase is one setting.

use featurebox_core::{saved_settings, saved_state};
use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::{Backend, LengthError, Sample, SettingError};

/// The movie phase accumulator has 22 bits, for 852 x 288 x 15, and its register the top 16.
const UNREAD_BITS: u32 = 6;

/// How samples are compared. The default counts every difference in full.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    bits: u8,
    floor: u8,
}

impl Default for Settings {
    fn default() -> Self {
        Self { bits: 10, floor: 0 }
    }
}

impl Settings {
    /// The SAA7158's measure: the top four bits.
    pub const MOVIE_PHASE: Self = Self { bits: 4, floor: 0 };

    /// Compares only the top `bits` bits, from 1 to 10. The last of them is the unit of the sum.
    pub fn with_bits(self, bits: u8) -> Result<Self, SettingError> {
        Ok(Self { bits: SettingError::check("bits", bits, 1..=10)?, ..self })
    }

    /// Takes `floor` units off each difference, down to 0, so that noise does not count.
    #[must_use]
    pub const fn with_floor(self, floor: u8) -> Self {
        Self { floor, ..self }
    }

    /// How many of the top bits are compared.
    pub const fn bits(&self) -> u8 {
        self.bits
    }

    /// What is taken off each difference.
    pub const fn floor(&self) -> u8 {
        self.floor
    }

    #[inline(always)]
    const fn dropped_bits<T: Sample>(&self) -> u32 {
        T::BITS.saturating_sub(self.bits as u32)
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { bits: with_bits, floor: with_floor }
}

/// The clocked form.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Accumulator {
    total: u64,
}

impl Accumulator {
    /// A sum of 0.
    pub const fn new() -> Self {
        Self { total: 0 }
    }

    /// Adds the difference of two samples.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step<T: Sample>(&mut self, settings: &Settings, first: T, second: T) {
        let top = |sample: T| sample.code() >> settings.dropped_bits::<T>();
        self.add(top(first).abs_diff(top(second)).saturating_sub(settings.floor.into()).into());
    }

    /// Adds what [`line()`] returns.
    #[inline]
    pub const fn add(&mut self, sum: u64) {
        self.total = self.total.saturating_add(sum);
    }

    /// The sum so far.
    pub const fn total(&self) -> u64 {
        self.total
    }

    /// The sum as the SAA7158 reports it: the top 16 bits of 22, saturating.
    pub fn movie_phase(&self) -> u16 {
        (self.total >> UNREAD_BITS).try_into().unwrap_or(u16::MAX)
    }
}

saved_state! {
    impl[] Accumulator, "a sum of differences", version 1:
    { total }
}

/// What two lines add to an [`Accumulator`].
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    first: &[T],
    second: &[T],
) -> Result<u64, LengthError> {
    LengthError::check("the second line", second.len(), first.len())?;
    Ok(match (T::view(first), T::view(second)) {
        (View::Bytes(first), View::Bytes(second)) => {
            dispatch!(backend, simd => bytes(simd, *settings, first, second))
        }
        _ => dispatch!(backend, simd => words(simd, *settings, first, second)),
    })
}

#[inline(always)]
fn bytes<S: Lanes>(simd: S, settings: Settings, first: &[u8], second: &[u8]) -> u64 {
    // Bytes have no shift, so the low bits are masked and the sum is shifted.
    let dropped = settings.dropped_bits::<u8>();
    let floor = u8::try_from(u32::from(settings.floor) << dropped).unwrap_or(u8::MAX);
    let kept = S::u8s::splat(simd, u8::MAX << dropped);
    let mut sums = S::u64s::splat(simd, 0);
    for (a, b) in first.chunks_exact(S::STEP).zip(second.chunks_exact(S::STEP)) {
        sums += distance::<S>([load(simd, a, 0), load(simd, b, 0)], kept, floor);
    }
    let done = first.len() / S::STEP * S::STEP;
    if done < first.len() {
        let at = first.len().saturating_sub(S::STEP);
        let kept = kept & without_first(simd, done - at);
        sums += distance::<S>([load(simd, first, at), load(simd, second, at)], kept, floor);
    }
    sums.reduce_sum() >> dropped
}

#[inline(always)]
fn distance<S: Lanes>([a, b]: [S::u8s; 2], kept: S::u8s, floor: u8) -> S::u64s {
    let (simd, a, b) = (a.token(), a & kept, b & kept);
    if floor == 0 {
        return simd.sum_abs_diff(a, b);
    }
    simd.sum_abs_diff((a.max(b) - a.min(b)).saturating_sub(floor), S::u8s::splat(simd, 0))
}

/// Clears the lanes in which the last step overlaps the one before.
#[inline(always)]
fn without_first<S: Lanes>(simd: S, lanes: usize) -> S::u8s {
    const EDGE: [[u8; MAX_STEP]; 2] = [[0; MAX_STEP], [u8::MAX; MAX_STEP]];
    load(simd, EDGE.as_flattened(), MAX_STEP - lanes)
}

#[inline(always)]
fn words<S: Lanes, T: Sample>(simd: S, settings: Settings, first: &[T], second: &[T]) -> u64 {
    let (dropped, floor) = (settings.dropped_bits::<T>(), i16::from(settings.floor));
    let (mut sums, mut done) = (S::i64s::splat(simd, 0), 0);
    for at in starts(first.len(), S::STEP) {
        let (a, b) = (load_in_order(simd, first, at), load_in_order(simd, second, at));
        let fresh = without_first(simd, done - at).cast_signed().widen();
        let mut sum = simd.words(0);
        for (half, fresh) in [(0, fresh.0), (1, fresh.1)] {
            sum += (((a[half] >> dropped) - (b[half] >> dropped)).abs() - floor).max(0) & fresh;
        }
        sums += sum.pairwise_widening_add().pairwise_widening_add();
        done += S::STEP;
    }
    sums.reduce_sum().unsigned_abs()
}
