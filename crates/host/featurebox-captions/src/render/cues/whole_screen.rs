//! Pop-on and paint-on: a cue is the whole screen, as it stands when a burst of painting ends.

use std::array;

use cc608_decoder::{Change, ROWS, Screen};

use super::cue::{Cue, LONGEST_PAUSE_IN_ROW};
use super::line::{Edit, Line};
use crate::render::padding::KEPT_COLUMNS;

/// A pause of this length ends a burst.
const PAUSE: i64 = 1000;

type Lines = [Option<Line>; ROWS];

#[derive(Debug, Default)]
pub(super) struct WholeScreen {
    start: i64,
    last_edit: i64,
    /// The screen before this cue.
    before: Lines,
    lines: Lines,
    /// For each row, the columns that this cue has put there.
    own: [u128; ROWS],
}

impl WholeScreen {
    pub(super) fn step(
        &mut self,
        now: i64,
        change: Change,
        screen: &Screen<KEPT_COLUMNS>,
    ) -> Option<Cue> {
        let lines: Lines = array::from_fn(|row| Line::of(row, &screen.rows[row]));
        let row = (0..ROWS).find(|&row| lines[row] != self.lines[row])?;
        let mut ended = None;
        if change == Change::Replaced {
            ended = self.close(now);
            self.own = lines.each_ref().map(|line| Edit::between(None, line.as_ref()).written);
        } else {
            let edit = Edit::between(self.lines[row].as_ref(), lines[row].as_ref());
            let wipes_all = change != Change::Corrected && lines.iter().all(Option::is_none);
            if wipes_all || self.is_ended_by(now, change, row, &edit) {
                let before = self.lines.clone();
                ended = self.close(now);
                self.before = before;
            }
            self.own[row] |= edit.written;
        }
        (self.lines, self.last_edit) = (lines, now);
        ended
    }

    fn is_ended_by(&self, now: i64, change: Change, row: usize, edit: &Edit) -> bool {
        let pause = now - self.last_edit;
        let goes_on = self.own[row] != 0 && edit.overwritten == 0 && edit.written != 0;
        let wipes_own = change != Change::Corrected && edit.overwritten & self.own[row] != 0;
        let was_blank = self.lines.iter().all(Option::is_none);
        was_blank
            || wipes_own
            || if goes_on {
                pause >= LONGEST_PAUSE_IN_ROW && edit.starts_word
            } else {
                pause >= PAUSE
            }
    }

    /// Ends the cue, and starts the next on a blank screen.
    pub(super) fn close(&mut self, now: i64) -> Option<Cue> {
        let Self { start, before, mut lines, .. } = std::mem::take(self);
        self.start = now;
        for (line, earlier) in lines.iter_mut().zip(&before) {
            if let (Some(line), Some(earlier)) = (line, earlier)
                && line.continues(earlier)
            {
                line.new_from = earlier.end();
            }
        }
        // A screen that is erased row by row passes through states that nobody is meant to read.
        let worth_showing = |cue: &Cue| {
            now - start >= PAUSE || cue.lines.iter().any(|line| line.new_text().is_some())
        };
        Cue::new(start, now, lines.into_iter().flatten().collect()).filter(worth_showing)
    }
}
