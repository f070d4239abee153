//! What every source yields and every writer takes.

use crate::Field;

/// The two bytes that one field of one frame carries.
///
/// Within a field, frame numbers rise strictly. A frame that is skipped carries the null pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair {
    /// The frame, from 0.
    pub frame: u64,
    /// The field.
    pub field: Field,
    /// The bytes with their parity bits, or `None` if the signal or the frame itself is missing.
    pub bytes: Option<[u8; 2]>,
    /// Which of the bytes were changed to pass the parity check.
    pub repaired: [bool; 2],
    /// The picture row that held the waveform, if there was one.
    pub row: Option<u16>,
    /// How sure the slicer is of the weaker byte, from 0 to 100, if there was a waveform.
    pub confidence: Option<u8>,
}

impl Pair {
    /// The bytes that pad a stream.
    pub const NULL: [u8; 2] = [0x80; 2];

    /// A pair that was read.
    pub const fn new(frame: u64, field: Field, bytes: [u8; 2]) -> Self {
        Self { bytes: Some(bytes), ..Self::missing(frame, field) }
    }

    /// A field from which nothing could be read.
    pub const fn missing(frame: u64, field: Field) -> Self {
        Self { frame, field, bytes: None, repaired: [false; 2], row: None, confidence: None }
    }
}

/// How many of the two bytes have odd parity.
pub(crate) fn passing_parity(bytes: [u8; 2]) -> u64 {
    bytes.iter().map(|byte| u64::from(byte.count_ones() % 2)).sum()
}
