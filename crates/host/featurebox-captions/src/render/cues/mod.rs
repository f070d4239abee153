//! Cuts a screen that changes letter by letter into cues that can be read.
//!
//! A pop-on caption is a cue as it stands. Text that is rolled or painted on is shown whole from its
//! first letter. Times are in milliseconds.

mod line;
mod painted;
mod rolled;

use cc608_decoder::{Change, Decoder};
pub(super) use line::{Line, Span};
use painted::Painted;
use rolled::Rolled;

use super::feed::WIDE;

/// A row that is left unfinished for this long goes on in a new cue, lest its end be shown too early.
const STALL: i64 = 5000;

/// The least time for a caption that the stream ends on.
const LAST_SHOWN: i64 = 3000;

/// Lines that show together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Cue {
    pub(super) start: i64,
    pub(super) end: i64,
    pub(super) lines: Vec<Line>,
}

impl Cue {
    fn new(start: i64, end: i64, lines: Vec<Line>) -> Option<Self> {
        (end > start && !lines.is_empty()).then_some(Self { start, end, lines })
    }
}

#[derive(Debug, Default)]
pub(super) struct Cutter {
    painted: Painted,
    rolled: Rolled,
    last_change: Option<i64>,
}

impl Cutter {
    /// Takes a change of the screen, and returns the cue that it ends.
    pub(super) fn step(
        &mut self,
        now: i64,
        change: Change,
        decoder: &Decoder<WIDE>,
    ) -> Option<Cue> {
        self.last_change = Some(now);
        let screen = decoder.screen();
        // Only one of the two has a cue open, and a change of hands ends it.
        match decoder.window() {
            Some(window) => {
                let row = decoder.cursor_row();
                let ended = self.rolled.step(now, change, window.len(), row, &screen.rows[row]);
                self.painted.close(now).or(ended)
            }
            None => self.rolled.close(now).or(self.painted.step(now, change, screen)),
        }
    }

    /// Ends the open cue with the stream.
    pub(super) fn finish(&mut self, end: i64) -> Option<Cue> {
        let end = end.max(self.last_change? + LAST_SHOWN);
        self.painted.close(end).or(self.rolled.close(end))
    }
}
