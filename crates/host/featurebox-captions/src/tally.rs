//! What was read, repaired and lost, and where.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::pair::passing_parity;
use crate::{Field, Pair};

/// Frames without signal past which the captions are taken to have stopped, and not to be lost.
const LONGEST_LOSS: u64 = 300;
/// Rows remembered for a field.
const MOST_ROWS: usize = 64;

/// The bytes of one field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The rows that carried the waveform.
    pub rows: BTreeSet<u16>,
    /// Bytes that pass parity, padding included.
    pub read: u64,
    /// Those of them that were repaired.
    pub repaired: u64,
    /// Bytes that fail parity or cannot be read, or that fell in a missing frame or a short loss of signal.
    pub lost: u64,
}

/// What went wrong in a [`Span`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Repaired,
    Parity,
    NoSignal,
    /// No signal for so long that nothing counts as lost.
    Pause,
    MissingFrames,
    /// What ffmpeg or a reader said.
    Input(String),
}

impl Fault {
    /// Its name in a JSON report, and its meaning.
    pub(crate) fn words(&self) -> (&'static str, &str) {
        match self {
            Self::Repaired => ("repaired", "doubtful bits were changed to pass parity"),
            Self::Parity => ("parity", "a byte fails parity"),
            Self::NoSignal => ("no-signal", "the waveform cannot be read"),
            Self::Pause => ("pause", "there is no waveform for a long time"),
            Self::MissingFrames => ("missing-frames", "the file lacks these frames"),
            Self::Input(cause) => ("input", cause),
        }
    }
}

/// Successive frames with the same fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) frames: Range<u64>,
    /// None if it is not of one field.
    pub(crate) field: Option<Field>,
    pub(crate) fault: Fault,
}

#[derive(Debug, Default)]
pub(crate) struct Tally {
    pub(crate) counts: [Counts; 2],
    pub(crate) missing_frames: u64,
    /// Spans that have ended, for the caller to take.
    pub(crate) closed: Vec<Span>,
    open: [Option<Span>; 2],
    /// Whether each field had any data before the counts were restarted.
    had_data: [bool; 2],
    /// The frame after the latest gap.
    gap_end: u64,
}

impl Tally {
    pub(crate) fn pair(&mut self, pair: &Pair) {
        let counts = &mut self.counts[pair.field.index()];
        let fault = match pair.bytes {
            None if pair.frame < self.gap_end => return,
            None => Some(Fault::NoSignal),
            Some(bytes) => {
                let good = passing_parity(bytes);
                let repaired = pair.repaired.iter().filter(|&&it| it).count() as u64;
                counts.read += good;
                counts.lost += 2 - good;
                counts.repaired += repaired;
                if counts.rows.len() < MOST_ROWS {
                    counts.rows.extend(pair.row);
                }
                (good < 2).then_some(Fault::Parity).or((repaired > 0).then_some(Fault::Repaired))
            }
        };
        match &mut self.open[pair.field.index()] {
            Some(span) if span.frames.end == pair.frame && Some(&span.fault) == fault.as_ref() => {
                span.frames.end += 1;
            }
            _ => {
                self.close(pair.field);
                let frames = pair.frame..pair.frame + 1;
                self.open[pair.field.index()] =
                    fault.map(|fault| Span { frames, field: Some(pair.field), fault });
            }
        }
    }

    pub(crate) fn gap(&mut self, frames: Range<u64>) {
        let length = frames.end - frames.start;
        self.missing_frames += length;
        self.gap_end = frames.end;
        for field in Field::BOTH {
            // A field that was silent already loses nothing more.
            let silent = self.is_silent(field);
            let counts = &mut self.counts[field.index()];
            match &mut self.open[field.index()] {
                Some(span) if silent => span.frames.end = frames.end,
                _ if counts.read + counts.lost > 0 || self.had_data[field.index()] => {
                    counts.lost += 2 * length
                }
                _ => {}
            }
        }
        self.closed.push(Span { frames, field: None, fault: Fault::MissingFrames });
    }

    pub(crate) fn lost(&mut self, field: Field, pairs: u64) {
        self.counts[field.index()].lost += 2 * pairs;
    }

    pub(crate) fn damage(&mut self, frame: u64, cause: String) {
        self.closed.push(Span {
            frames: frame..frame + 1,
            field: None,
            fault: Fault::Input(cause),
        });
    }

    /// Closes the spans that no pair from `frame` on can lengthen or show to be a loss.
    pub(crate) fn settle(&mut self, frame: u64) {
        for field in Field::BOTH {
            let is_over = self.open[field.index()].as_ref().is_some_and(|it| it.frames.end < frame);
            if is_over && !self.is_silent(field) {
                self.close(field);
            }
        }
    }

    /// Counts from nothing again. The spans that are open stay so.
    pub(crate) fn restart(&mut self) {
        self.had_data = std::mem::take(&mut self.counts).map(|it| it.read + it.lost > 0);
        self.missing_frames = 0;
        self.closed.clear();
    }

    pub(crate) fn finish(&mut self) {
        for field in Field::BOTH {
            // A signal that never came back has ended, and was not lost.
            if !self.is_silent(field) {
                self.close(field);
            }
        }
    }

    fn is_silent(&self, field: Field) -> bool {
        self.open[field.index()].as_ref().is_some_and(|span| span.fault == Fault::NoSignal)
    }

    fn close(&mut self, field: Field) {
        let Some(mut span) = self.open[field.index()].take() else { return };
        match (&span.fault, span.frames.end - span.frames.start) {
            (Fault::NoSignal, length @ ..=LONGEST_LOSS) => {
                self.counts[field.index()].lost += 2 * length
            }
            (Fault::NoSignal, _) => span.fault = Fault::Pause,
            _ => {}
        }
        self.closed.push(span);
    }
}
