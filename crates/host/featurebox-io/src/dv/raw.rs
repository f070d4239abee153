//! Frames in a run of bytes, found by the numbers of their blocks and never by their headers.

use std::io::BufRead;

use super::blocks::{BLOCK, SEQUENCE, System, find_frame, is_sequence};
use crate::{Input, Result};

/// The longest frame, and the sequence after it.
const WINDOW: usize = System::Lines625.frame_bytes() + SEQUENCE;

#[derive(Debug)]
pub(crate) struct RawFrames {
    pub(super) input: Input,
    /// What a frame is taken for when too little is left of its end to tell.
    usual: System,
}

impl RawFrames {
    pub(crate) const fn new(input: Input, usual: System) -> Self {
        Self { input, usual }
    }

    /// Reads the next whole frame, and returns where it started. Gives up at byte `limit`.
    pub(crate) fn next(&mut self, frame: &mut Vec<u8>, limit: u64) -> Result<Option<u64>> {
        while self.input.position() < limit {
            let window = self.input.peek(WINDOW)?;
            if let Some(length) = whole_frame(window, self.usual) {
                window[..length].clone_into(frame);
                self.input.consume(length);
                return Ok(Some(self.input.position() - length as u64));
            } else if window.is_empty() {
                break;
            }
            let all = if window.len() < WINDOW { window.len() } else { WINDOW - 8 * BLOCK };
            let skipped = find_frame(&window[1..]).map_or(all, |at| at + 1);
            self.input.consume(skipped);
        }
        Ok(None)
    }

    /// Whether the frame that was just read goes on in a second channel, as those of faster DV do.
    pub(super) fn has_second_channel(&mut self) -> Result<bool> {
        Ok(is_sequence(self.input.peek(SEQUENCE)?, 0, 1))
    }
}

/// The length of the frame that `window` begins with, if it does and the frame is all there.
fn whole_frame(window: &[u8], usual: System) -> Option<usize> {
    let has = |at: usize, sequence| {
        is_sequence(window.get(at * SEQUENCE..).unwrap_or_default(), sequence, 0)
    };
    let system = match has(10, 10) || has(11, 11) {
        true => System::Lines625,
        false if has(10, 0) || has(11, 1) => System::Lines525,
        false => usual,
    };
    let frame = window.get(..system.frame_bytes())?;
    let last = frame.len() / SEQUENCE - 1;
    // A dropout leaves a frame its length, but where bytes are missing the next one starts inside it.
    let is_cut =
        !has(last, last) && find_frame(&window[1..]).is_some_and(|at| at + 1 < frame.len());
    ((0..=last).any(|sequence| has(sequence, sequence)) && !is_cut).then_some(frame.len())
}

#[cfg(test)]
mod tests {
    use super::super::blocks::blank;
    use super::*;

    #[test]
    fn frames_are_found_past_lies_dropouts_cuts_and_junk() {
        let (ntsc, pal) = (blank(System::Lines525), blank(System::Lines625));
        let (mut liar, mut worn) = (ntsc.clone(), ntsc.clone());
        liar.chunks_mut(SEQUENCE).for_each(|sequence| sequence[3] |= 0x80);
        worn[..3 * SEQUENCE].fill(0);
        let tape =
            [&liar[..], &worn, &pal, &ntsc[..50_001], &ntsc, &[7; 200_000], &ntsc, &ntsc[..90_000]];
        let input = Input::from_reader("tape", std::io::Cursor::new(tape.concat()));
        let (mut frames, mut frame) = (RawFrames::new(input, System::Lines525), Vec::new());
        let found = std::iter::from_fn(|| {
            frames.next(&mut frame, u64::MAX).unwrap().map(|at| (at, frame.len()))
        });
        let expected = [
            (0, 120_000),
            (120_000, 120_000),
            (240_000, 144_000),
            (434_001, 120_000),
            (754_001, 120_000),
        ];
        assert_eq!(found.collect::<Vec<_>>(), expected);
    }
}
