//! From the steepness on each side of a pixel to its shift: the second differentiation.

use featurebox_simd::lanes::{Lanes, Samples};

use crate::Sample;

/// Gains are in 16ths of a unit of shift for each 8-bit step.
const GAIN_BITS: u32 = 4;

/// A gain of at most 16, and the largest shift, at most 15.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Law {
    pub(crate) gain: u8,
    pub(crate) limit: u8,
}

impl Law {
    #[inline(always)]
    const fn bits<T: Sample>() -> u32 {
        GAIN_BITS + T::BITS - 8
    }

    /// The shift, away from the steeper side: positive looks ahead.
    #[inline(always)]
    pub(crate) fn shift<T: Sample>(self, behind: i32, ahead: i32) -> i32 {
        let (bend, bits) = (behind - ahead, Self::bits::<T>());
        let size = ((bend.abs() * i32::from(self.gain) + (1 << (bits - 1))) >> bits)
            .min(self.limit.into());
        core::hint::select_unpredictable(bend < 0, -size, size)
    }

    /// The smallest bend that reaches the limit. Cut to this, no product overflows a lane.
    #[inline(always)]
    pub(crate) const fn full_bend<T: Sample>(self) -> i32 {
        let bits = Self::bits::<T>();
        let product = ((self.limit as u32) << bits).saturating_sub(1 << (bits - 1));
        product.div_ceil(if self.gain == 0 { 1 } else { self.gain as u32 }) as i32
    }

    /// [`Law::shift`] in every lane, given [`Law::full_bend`].
    #[inline(always)]
    pub(crate) fn shifts<S: Lanes, T: Sample>(
        self,
        full_bend: Samples<S, T>,
        [behind, ahead]: [Samples<S, T>; 2],
    ) -> Shifts<S, T> {
        let steeper = behind.max(ahead);
        let bend = (steeper - behind.min(ahead)).min(full_bend);
        Shifts { size: bend.scale(self.gain, Self::bits::<T>()), back: steeper.equals(ahead) }
    }
}

/// A shift for each lane.
#[derive(Clone, Copy)]
pub(crate) struct Shifts<S: Lanes, T> {
    pub(crate) size: Samples<S, T>,
    /// A mask of the lanes that look back.
    back: Samples<S, T>,
}

impl<S: Lanes, T: Sample> Shifts<S, T> {
    /// `centre` plus each shift.
    #[inline(always)]
    pub(crate) fn offsets(self, simd: S, centre: usize) -> Samples<S, T> {
        (self.size ^ self.back) - self.back + Samples::splat(simd, centre as i32)
    }
}

/// The steepness behind and ahead of each pixel from `centre`: the absolute difference across four
/// pixels, taken `apart` pixels to each side.
#[inline(always)]
pub(crate) fn steepness<S: Lanes, T: Sample>(
    simd: S,
    window: &[T],
    centre: usize,
    apart: usize,
) -> [Samples<S, T>; 2] {
    let mut sides = [Samples::splat(simd, 0); 2];
    for (side, at) in sides.iter_mut().zip([centre - apart, centre + apart]) {
        *side = Samples::load(simd, window, at + 2).abs_diff(Samples::load(simd, window, at - 2));
    }
    sides
}
