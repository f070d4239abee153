//! One 4:1:1 colour sample as four nibbles: `U7 U6 V7 V6` first, and `U1 U0 V1 V0` last.

use crate::Uv;

/// The nibble for clock `phase` of a group, counted modulo 4.
#[inline(always)]
pub const fn nibble(chroma: Uv<u8>, phase: usize) -> u8 {
    let shift = 6 - 2 * (phase % 4);
    (chroma.u >> shift & 0b11) << 2 | chroma.v >> shift & 0b11
}

/// The sample in a group of nibbles. The upper half of each byte is ignored.
#[inline(always)]
pub const fn join(nibbles: [u8; 4]) -> Uv<u8> {
    gather(u32::from_le_bytes(nibbles))
}

/// [`join`], with the first nibble in the lowest byte.
#[inline(always)]
pub(crate) const fn gather(group: u32) -> Uv<u8> {
    /// Moves the pairs at bits 0, 8, 16 and 24 to bits 30, 28, 26 and 24. No two products overlap.
    const TO_TOP_BYTE: u32 = 1 << 30 | 1 << 20 | 1 << 10 | 1;
    const PAIRS: u32 = 0x0303_0303;
    Uv {
        u: ((group >> 2 & PAIRS).wrapping_mul(TO_TOP_BYTE) >> 24) as u8,
        v: ((group & PAIRS).wrapping_mul(TO_TOP_BYTE) >> 24) as u8,
    }
}
