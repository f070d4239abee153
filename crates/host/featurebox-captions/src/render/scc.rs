//! Scenarist SCC: every pair of one field that is not padding, at its own frame.

use super::Options;
use super::writer::{Records, Writer};
use crate::Pair;
use crate::timecode::Timecode;

pub(super) const HEADER: &str = "Scenarist_SCC V1.0\n\n";

/// About a second. Some players act on a whole line at its time code.
const WORDS_A_LINE: usize = 32;

/// Gaps up to this many frames are padded, so that a stream at 25 frames a second has whole lines.
const LONGEST_PADDING: u64 = 2;

#[derive(Debug)]
pub(super) struct Scc {
    options: Options,
    /// The line in hand.
    words: Vec<[u8; 2]>,
    /// The output frame after the last word.
    next: u64,
    /// The last pair taken.
    last: Option<Pair>,
}

impl Scc {
    pub(super) const fn new(options: Options) -> Self {
        Self { options, words: Vec::new(), next: 0, last: None }
    }
}

impl Writer for Scc {
    fn push(&mut self, pair: &Pair, out: &mut Records<'_>) {
        let ours = pair.field == self.options.selection.field();
        let Some(bytes) = pair.bytes.filter(|&bytes| ours && bytes != Pair::NULL) else { return };
        let Ok(due) = u64::try_from(self.options.clock.ntsc_frame(pair.frame)) else {
            out.tally.before_zero += 1;
            return;
        };
        // A control code is a repeat only in the very next frame. A change of rate must neither part
        // two such words nor bring them together.
        let twin = self.last.replace(*pair).filter(|last| last.bytes == pair.bytes);
        let frame = match twin {
            Some(last) if pair.frame.saturating_sub(last.frame) == 1 => self.next,
            Some(_) => due.max(self.next + 1),
            None => due.max(self.next),
        };
        let gap = frame - self.next;
        let longest = if twin.is_some() { 2 * WORDS_A_LINE } else { WORDS_A_LINE };
        if gap > LONGEST_PADDING || self.words.len() >= longest {
            self.finish(out);
        }
        if !self.words.is_empty() {
            self.words.extend((0..gap).map(|_| Pair::NULL));
        }
        self.words.push(bytes);
        self.next = frame + 1;
    }

    fn settle(&mut self, frame: u64, out: &mut Records<'_>) {
        let due = u64::try_from(self.options.clock.ntsc_frame(frame)).unwrap_or(0);
        let may_be_twin = self.last.is_some_and(|last| frame <= last.frame.saturating_add(1));
        if !may_be_twin && due.saturating_sub(self.next) > LONGEST_PADDING {
            self.finish(out);
        }
    }

    fn finish(&mut self, out: &mut Records<'_>) {
        if self.words.is_empty() {
            return;
        }
        let start = self.next - self.words.len() as u64;
        write!(out, "{}", Timecode::of_frame(start, self.options.counting()));
        for (index, word) in self.words.drain(..).enumerate() {
            write!(out, "{}{:04x}", if index == 0 { '\t' } else { ' ' }, u16::from_be_bytes(word));
            out.tally.records += u64::from(word != Pair::NULL);
        }
        write!(out, "\n\n");
    }
}
