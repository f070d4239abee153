//! From a stream of bytes to whole lines of 4:2:2.

use featurebox_core::saved_state;

use super::timing::{Detector, PREAMBLE, Timing};
use crate::{FieldOrder, LengthError, Yuv};

/// One active line of a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line<'a> {
    /// Its 4:2:2 samples.
    pub samples: Yuv<&'a [u8]>,
    /// Whether it is in the second field.
    pub second_field: bool,
    /// Its place among the active lines of its field, from 0. In a stream that begins within a
    /// field, that field's lines count from the first whole one.
    pub number: usize,
}

impl Line<'_> {
    /// Its row in a frame that weaves the two fields. A 625-line stream has the top field first.
    pub const fn row(&self, order: FieldOrder) -> usize {
        let parity = order.fields()[self.second_field as usize];
        self.number.saturating_mul(2).saturating_add(parity.first_row())
    }
}

/// Gathers the active lines of a BT.656 stream, each of `WIDTH` pixels, which is an even number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assembler<const WIDTH: usize> {
    detector: Detector,
    luma: [u8; WIDTH],
    /// U in the first half, and V in the second.
    chroma: [u8; WIDTH],
    /// The bytes since the SAV, while an active line is arriving.
    received: Option<usize>,
    /// Whether the last reference was an EAV that announced an active line.
    awaits_line: bool,
    second_field: bool,
    /// The active lines of this field that have ended.
    lines: usize,
}

impl<const WIDTH: usize> Assembler<WIDTH> {
    /// An assembler that waits for the start of a line.
    pub const fn new() -> Self {
        const { assert!(WIDTH > 0 && WIDTH.is_multiple_of(2), "4:2:2 comes in pairs of pixels") };
        let (detector, luma, chroma) = (Detector::new(), [0; WIDTH], [0; WIDTH]);
        Self {
            detector,
            luma,
            chroma,
            received: None,
            awaits_line: false,
            second_field: false,
            lines: 0,
        }
    }

    /// Takes one byte, and returns the active line that it ends, if any.
    ///
    /// # Errors
    /// If that line does not have `WIDTH` pixels, as when bytes or one of its timing
    /// references were lost. The lines after it keep their numbers, so you can carry on.
    #[inline]
    pub fn step(&mut self, byte: u8) -> Result<Option<Line<'_>>, LengthError> {
        if let Some(timing) = self.detector.step(byte) {
            return self.follow(timing);
        }
        if let Some(at) = self.received {
            if at < 2 * WIDTH {
                match at % 4 {
                    0 => self.chroma[at / 4] = byte,
                    2 => self.chroma[WIDTH / 2 + at / 4] = byte,
                    _ => self.luma[at / 2] = byte,
                }
            }
            self.received = Some(at.saturating_add(1));
        }
        Ok(None)
    }

    fn follow(&mut self, timing: Timing) -> Result<Option<Line<'_>>, LengthError> {
        // An EAV with no SAV before it ends a line that was lost whole.
        let received = self.received.or((timing.end && self.awaits_line).then_some(0));
        let (second_field, number) = (self.second_field, self.lines);
        self.awaits_line = timing.end && !timing.field_blanking;
        let is_new_field = timing.field_blanking || timing.second_field != second_field;
        self.lines =
            if is_new_field { 0 } else { number.saturating_add(received.is_some().into()) };
        self.second_field = timing.second_field;
        self.received = (!timing.end && !timing.field_blanking).then_some(0);

        let Some(received) = received else { return Ok(None) };
        let bytes = received.saturating_sub(PREAMBLE.len());
        LengthError::check("the BT.656 line, in bytes,", bytes, 2 * WIDTH)?;
        let (u, v) = self.chroma.split_at(WIDTH / 2);
        Ok(Some(Line { samples: Yuv { y: &self.luma, u, v }, second_field, number }))
    }
}

impl<const WIDTH: usize> Default for Assembler<WIDTH> {
    fn default() -> Self {
        Self::new()
    }
}

saved_state! {
    impl[const WIDTH: usize] Assembler<WIDTH>, "a BT.656 line assembler", version 1:
    { detector, luma as Array, chroma as Array, received, awaits_line, second_field, lines }
}
