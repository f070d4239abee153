//! How a byte stands for a colour difference.

use featurebox_core::saved_settings;
use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::Backend;

const SIGN: u8 = 0x80;

/// How U and V are written on a bus. The default is offset binary in 8 bits, as in a picture file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Coding {
    flipped: u8,
    kept: u8,
    inverted: bool,
}

impl Default for Coding {
    fn default() -> Self {
        Self::OFFSET_BINARY
    }
}

impl Coding {
    /// No colour is 128.
    pub const OFFSET_BINARY: Self = Self { flipped: 0, kept: u8::MAX, inverted: false };

    /// No colour is 0.
    pub const TWOS_COMPLEMENT: Self = Self::OFFSET_BINARY.with_twos_complement(true);

    /// Chooses two's complement in place of offset binary.
    #[must_use]
    pub const fn with_twos_complement(self, on: bool) -> Self {
        Self { flipped: if on { SIGN } else { 0 }, ..self }
    }

    /// Makes bit 0 count as 0.
    #[must_use]
    pub const fn with_seven_bits(self, on: bool) -> Self {
        Self { kept: u8::MAX << on as u8, ..self }
    }

    /// Makes the bus carry -U and -V. The negative of -128 is taken as 127.
    #[must_use]
    pub const fn with_inverted(self, inverted: bool) -> Self {
        Self { inverted, ..self }
    }

    /// Whether the bus is in two's complement.
    pub const fn twos_complement(&self) -> bool {
        self.flipped == SIGN
    }

    /// Whether bit 0 counts as 0.
    pub const fn seven_bits(&self) -> bool {
        self.kept != u8::MAX
    }

    /// Whether the bus carries -U and -V.
    pub const fn inverted(&self) -> bool {
        self.inverted
    }

    /// From the bus to offset binary.
    #[inline(always)]
    pub const fn decode(self, code: u8) -> u8 {
        self.signed((code & self.kept) ^ self.flipped)
    }

    /// From offset binary to the bus.
    #[inline(always)]
    pub const fn encode(self, value: u8) -> u8 {
        (self.signed(value) ^ self.flipped) & self.kept
    }

    /// [`decode`](Self::decode) on a line, in place.
    pub fn decode_line(self, backend: Backend, line: &mut [u8]) {
        if self != Self::OFFSET_BINARY {
            dispatch!(backend, _simd => for code in line { *code = self.decode(*code) });
        }
    }

    #[inline(always)]
    pub(crate) fn decode_lanes<S: Lanes>(self, simd: S, codes: S::u8s) -> S::u8s {
        let values = (codes & self.kept) ^ self.flipped;
        if self.inverted {
            (values ^ u8::MAX).saturating_add(S::u8s::splat(simd, 1))
        } else {
            values
        }
    }

    #[inline(always)]
    const fn signed(self, value: u8) -> u8 {
        if self.inverted { (!value).saturating_add(1) } else { value }
    }
}

saved_settings! {
    impl[] Coding, version 1:
    {
        twos_complement: with_twos_complement,
        seven_bits: with_seven_bits,
        inverted: with_inverted,
    }
}
