//! From the 10-bit scale of the arithmetic to the output's codes.

use crate::Sample;

/// The depth in which both forms work, whatever the input's.
pub(crate) const WORKING_BITS: u32 = 10;

/// `code = min((level + offset) >> shift, top)`, and at least 0.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub(crate) offset: i16,
    pub(crate) shift: u32,
    pub(crate) top: i16,
}

impl Scale {
    /// With `headroom`, the nominal signal takes the middle half of the codes.
    #[inline(always)]
    pub(crate) const fn new(bits: u32, headroom: bool) -> Self {
        let (dropped, halved) = (WORKING_BITS - bits, headroom as u32);
        let rounding = (1 << dropped >> 1) << halved;
        let lift = if headroom { 1 << (WORKING_BITS - 1) } else { 0 };
        Self { offset: lift + rounding, shift: dropped + halved, top: (1 << bits) - 1 }
    }

    #[inline(always)]
    pub(crate) fn code<Out: Sample>(self, level: i32) -> Out {
        Out::clipped(((level + i32::from(self.offset)) >> self.shift).min(self.top.into()))
    }
}
