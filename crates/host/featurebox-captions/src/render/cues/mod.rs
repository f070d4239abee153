//! Cuts a screen that changes letter by letter into cues that can be read.
//!
//! A pop-on caption is a cue as it stands. Text that is rolled or painted on is shown whole from its
//! first letter. Times are in milliseconds.

mod cue;
mod line;
mod roll_up;
mod whole_screen;

use cc608_decoder::{Change, Decoder};
pub(super) use cue::Cue;
pub(super) use line::{Line, Span};
use roll_up::RollUp;
use whole_screen::WholeScreen;

use super::padding::KEPT_COLUMNS;

/// The least time for a caption that the stream ends on.
const LAST_SHOWN: i64 = 3000;

#[derive(Debug, Default)]
pub(super) struct Segmenter {
    whole_screen: WholeScreen,
    roll_up: RollUp,
    last_change: Option<i64>,
}

impl Segmenter {
    /// Takes a change of the screen, and returns the cue that it ends.
    pub(super) fn step(
        &mut self,
        now: i64,
        change: Change,
        decoder: &Decoder<KEPT_COLUMNS>,
    ) -> Option<Cue> {
        self.last_change = Some(now);
        let screen = decoder.screen();
        // Only one of the two has a cue open, and a change of caption mode ends it.
        match decoder.window() {
            Some(window) => {
                let row = decoder.cursor_row();
                let ended = self.roll_up.step(now, change, window.len(), row, &screen.rows[row]);
                self.whole_screen.close(now).or(ended)
            }
            None => self.roll_up.close(now).or(self.whole_screen.step(now, change, screen)),
        }
    }

    /// Ends the open cue with the stream.
    pub(super) fn finish(&mut self, end: i64) -> Option<Cue> {
        let end = end.max(self.last_change? + LAST_SHOWN);
        self.whole_screen.close(end).or(self.roll_up.close(end))
    }
}
