//! The timing references of an ITU-R BT.656 stream, which stand before and after each line's samples.

use featurebox_core::saved_state;

/// The bytes before a timing code. Video never holds FFH or 00H.
pub(super) const PREAMBLE: [u8; 3] = [0xFF, 0, 0];

/// What a timing reference says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Timing {
    /// F: the line is in the second field.
    pub second_field: bool,
    /// V: the line is in the field blanking.
    pub field_blanking: bool,
    /// H: the line's samples end here (EAV). Otherwise they start after it (SAV).
    pub end: bool,
}

impl Timing {
    /// The four bytes of the reference.
    pub const fn bytes(self) -> [u8; 4] {
        let (f, v, h) = (self.second_field as u8, self.field_blanking as u8, self.end as u8);
        let protection = (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
        [PREAMBLE[0], PREAMBLE[1], PREAMBLE[2], 0x80 | f << 6 | v << 5 | h << 4 | protection]
    }

    /// Reads the fourth byte. One wrong bit is corrected, and two give `None`.
    pub fn from_code(code: u8) -> Option<Self> {
        let with = |bits: u8| Self {
            second_field: bits & 4 != 0,
            field_blanking: bits & 2 != 0,
            end: bits & 1 != 0,
        };
        (0..8).map(with).find(|timing| (timing.bytes()[3] ^ code).count_ones() <= 1)
    }
}

/// Finds the timing references in a stream.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Detector {
    recent: [u8; 3],
}

impl Detector {
    /// A detector that has seen only zeros.
    pub const fn new() -> Self {
        Self { recent: [0; 3] }
    }

    /// Takes one byte, and returns the reference that it completes.
    #[inline]
    pub fn step(&mut self, byte: u8) -> Option<Timing> {
        let before = self.recent;
        self.recent = [before[1], before[2], byte];
        if before == PREAMBLE { Timing::from_code(byte) } else { None }
    }
}

saved_state! {
    impl[] Detector, "a BT.656 detector", version 1:
    { recent }
}
