//! Samples in lanes of their own width, for kernels whose values never outgrow a sample.

use core::marker::PhantomData;
use core::ops::{Add, BitAnd, BitOr, BitXor, Not, Sub};

use fearless_simd::prelude::*;

use super::{Lanes, View, load, store};
use crate::Sample;

/// One vector of unsigned lanes of type `T`. A mask is a vector whose lanes are 0 or all ones.
#[derive(Clone, Copy, Debug)]
pub struct Samples<S: Lanes, T> {
    /// The lanes' bytes.
    pub bytes: S::u8s,
    depth: PhantomData<T>,
}

/// Applies one expression to byte lanes or word lanes, as the depth requires.
macro_rules! lanewise {
    ($left:expr, $right:expr, |$a:ident, $b:ident| $body:expr) => {
        Self::of(if T::BITS == 8 {
            let ($a, $b) = ($left.bytes, $right.bytes);
            $body
        } else {
            let ($a, $b) = ($left.words(), $right.words());
            $body.bitcast()
        })
    };
}

impl<S: Lanes, T: Sample> Samples<S, T> {
    /// Lanes in a vector.
    pub const LEN: usize = S::STEP / size_of::<T>();

    /// The samples that `bytes` hold.
    #[inline(always)]
    pub fn of(bytes: S::u8s) -> Self {
        Self { bytes, depth: PhantomData }
    }

    /// The bytes as 16-bit lanes.
    #[inline(always)]
    pub fn words(self) -> S::u16s {
        self.bytes.bitcast()
    }

    /// `value`, cut to a lane, in every lane.
    #[inline(always)]
    pub fn splat(simd: S, value: i32) -> Self {
        Self::of(match T::BITS {
            8 => S::u8s::splat(simd, value as u8),
            _ => simd.words(value as i16).bitcast(),
        })
    }

    /// The lanes at `at`, as they are stored.
    #[inline(always)]
    pub fn load(simd: S, line: &[T], at: usize) -> Self {
        Self::of(match T::view(line) {
            View::Bytes(line) => load::<S, S::u8s>(simd, line, at),
            View::Words(line) => load::<S, S::u16s>(simd, line, at).bitcast(),
        })
    }

    /// Writes the lanes at `at`.
    #[inline(always)]
    pub fn store(self, line: &mut [T], at: usize) {
        match T::view_mut(line) {
            View::Bytes(line) => store::<S, S::u8s>(self.bytes, line, at),
            View::Words(line) => store::<S, S::u16s>(self.words(), line, at),
        }
    }

    /// Lanes over [`Sample::TOP`] brought down to it.
    #[inline(always)]
    pub fn clip(self) -> Self {
        if T::BITS == 8 { self } else { Self::of(self.words().min(T::TOP as u16).bitcast()) }
    }

    /// The smaller of each pair.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        lanewise!(self, other, |a, b| a.min(b))
    }

    /// The larger of each pair.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        lanewise!(self, other, |a, b| a.max(b))
    }

    /// The sum, at most [`Sample::TOP`].
    #[inline(always)]
    pub fn saturating_add(self, other: Self) -> Self {
        lanewise!(self, other, |a, b| a.saturating_add(b)).clip()
    }

    /// The difference, at least 0.
    #[inline(always)]
    pub fn saturating_sub(self, other: Self) -> Self {
        lanewise!(self, other, |a, b| a.saturating_sub(b))
    }

    /// `|a - b|`.
    #[inline(always)]
    pub fn abs_diff(self, other: Self) -> Self {
        self.saturating_sub(other) | other.saturating_sub(self)
    }

    /// The sum of the lanes in each eight bytes.
    #[inline(always)]
    pub fn partial_sums(self) -> S::u64s {
        let simd = self.bytes.token();
        match T::BITS {
            8 => simd.sum_abs_diff(self.bytes, S::u8s::splat(simd, 0)),
            _ => self.words().pairwise_widening_add().pairwise_widening_add(),
        }
    }

    /// A mask of the equal lanes.
    #[inline(always)]
    pub fn equals(self, other: Self) -> Self {
        Self::of(match T::BITS {
            8 => self.bytes.simd_eq(other.bytes).to_vector().bitcast(),
            _ => self.words().simd_eq(other.words()).to_vector().bitcast(),
        })
    }

    /// A mask of the lanes that are larger. Both sides must lie in the lower half of a lane's range.
    #[inline(always)]
    pub fn exceeds(self, other: Self) -> Self {
        let (a, b) = (self.bytes, other.bytes);
        Self::of(match T::BITS {
            8 => a.bitcast::<S::i8s>().simd_gt(b.bitcast::<S::i8s>()).to_vector().bitcast(),
            _ => a.bitcast::<S::i16s>().simd_gt(b.bitcast::<S::i16s>()).to_vector().bitcast(),
        })
    }

    /// As a mask: `set` where it is set, and `clear` elsewhere.
    #[inline(always)]
    pub fn select(self, set: Self, clear: Self) -> Self {
        Self::of(S::mask8s::from_vector(self.bytes.bitcast()).select(set.bytes, clear.bytes))
    }

    /// `(a + b + 1) >> 1`.
    #[inline(always)]
    pub fn average(self, other: Self) -> Self {
        let simd = self.bytes.token();
        Self::of(match T::BITS {
            8 => simd.average(self.bytes, other.bytes),
            _ => simd.average_words(self.words(), other.words()).bitcast(),
        })
    }

    /// `(2 * self + a + b + 2) >> 2`.
    #[inline(always)]
    pub fn blend(self, a: Self, b: Self) -> Self {
        // An average of complements rounds down, which keeps the whole to one rounding.
        self.average(!(!a).average(!b))
    }

    /// `self * factor >> shift`, rounded half up. The product and its rounding must fit a lane.
    #[inline(always)]
    pub fn scale(self, factor: u8, shift: u32) -> Self {
        let simd = self.bytes.token();
        let product = Self::of((self.words() * u16::from(factor)).bitcast());
        let rounded = product + Self::splat(simd, 1 << (shift - 1));
        let shifted = Self::of((rounded.words() >> shift).bitcast());
        if T::BITS == 8 { shifted & Self::splat(simd, 0xFF >> shift) } else { shifted }
    }

    /// Lanes of `self` and `other` in turn.
    #[inline(always)]
    pub fn interleave(self, other: Self) -> [Self; 2] {
        if T::BITS == 8 {
            let (low, high) = self.bytes.interleave(other.bytes);
            [Self::of(low), Self::of(high)]
        } else {
            let (low, high) = self.words().interleave(other.words());
            [Self::of(low.bitcast()), Self::of(high.bitcast())]
        }
    }
}

macro_rules! operators {
    ($($trait:ident::$method:ident),+) => {$(
        impl<S: Lanes, T: Sample> $trait for Samples<S, T> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                lanewise!(self, other, |a, b| a.$method(b))
            }
        }
    )+};
}

operators!(Add::add, Sub::sub, BitAnd::bitand, BitOr::bitor, BitXor::bitxor);

impl<S: Lanes, T: Sample> Not for Samples<S, T> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self::of(!self.bytes)
    }
}
