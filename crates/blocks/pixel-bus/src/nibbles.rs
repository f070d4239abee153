//! One 4:1:1 colour sample as four nibbles: `U7 U6 V7 V6` first, and `U1 U0 V1 V0` last.

use featurebox_core::saved_state;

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

/// Gathers nibbles into samples. Where a [`Reader`](crate::Reader) gives every clock a pixel, this
/// gives each sample once, so that what follows can run at a quarter of the rate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shifter {
    /// The last four nibbles, the newest in the top byte.
    group: u32,
    phase: u8,
}

impl Shifter {
    /// A sample is whole three clocks after its first nibble.
    pub const LATENCY: usize = 3;

    /// A shifter at the start of a group.
    pub const fn new() -> Self {
        Self { group: 0, phase: 0 }
    }

    /// Makes the next nibble the first of a group.
    #[inline]
    pub const fn restart(&mut self) {
        self.phase = 0;
    }

    /// Whether the next nibble is the first of a group.
    #[inline]
    pub const fn is_between_groups(&self) -> bool {
        self.phase == 0
    }

    /// Takes the lower half of `nibble`, and returns the sample that it completes.
    #[inline(always)]
    pub const fn step(&mut self, nibble: u8) -> Option<Uv<u8>> {
        self.group = self.group >> 8 | (nibble as u32) << 24;
        self.phase = (self.phase + 1) % 4;
        if self.phase == 0 { Some(gather(self.group)) } else { None }
    }
}

saved_state! {
    impl[] Shifter, "a nibble shifter", version 1:
    { group, phase }
}
