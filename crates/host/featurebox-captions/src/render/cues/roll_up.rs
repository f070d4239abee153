//! Roll-up and Text: each row is given once, whole, from its first letter until the next row's.
//!
//! A row that would go by too fast to read shares its cue with the next.

use cc608_decoder::{Change, Row};

use super::cue::{Cue, LONGEST_PAUSE_IN_ROW};
use super::line::{Edit, Line};
use crate::render::padding::KEPT_COLUMNS;

/// A cue is read in this time for each character (20 a second), and in no less than the shortest.
const READING_TIME: i64 = 50;
const SHORTEST: i64 = 1000;

/// As many rows as a caption can have.
const MOST_LINES: usize = 4;

#[derive(Debug, Default)]
pub(super) struct RollUp {
    start: i64,
    last_edit: i64,
    /// The cue's finished lines.
    lines: Vec<Line>,
    /// The line that is being written.
    current: Option<Line>,
    /// The columns of it that this cue has put there.
    own: u128,
    /// How far the last finished line has rolled.
    rolls: usize,
}

impl RollUp {
    /// Takes a change of a window that is `depth` rows deep, whose cursor is on `row`.
    pub(super) fn step(
        &mut self,
        now: i64,
        change: Change,
        depth: usize,
        row: usize,
        content: &Row<KEPT_COLUMNS>,
    ) -> Option<Cue> {
        let line = Line::of(row, content);
        match change {
            Change::Written | Change::Corrected => return self.edit(now, change, depth, line),
            Change::Replaced => return self.close(now).or(self.edit(now, change, depth, line)),
            Change::Rolled => {
                self.end_line();
                self.rolls += 1;
            }
            _ => self.current.iter_mut().for_each(|current| current.row = row),
        }
        let rolled_off = self.current.is_none() && self.rolls >= depth;
        rolled_off.then(|| self.close(now))?
    }

    fn edit(
        &mut self,
        now: i64,
        change: Change,
        depth: usize,
        mut line: Option<Line>,
    ) -> Option<Cue> {
        // Text moves down its page without rolling.
        if self.current.as_ref().zip(line.as_ref()).is_some_and(|(old, new)| old.row != new.row) {
            self.end_line();
        }
        let edit = Edit::between(self.current.as_ref(), line.as_ref());
        let mut new_from = self.current.as_ref().map_or(0, |current| current.new_from);
        let mut ended = None;
        if change != Change::Corrected && edit.overwritten & self.own != 0 {
            // The row is erased, or a new one is written over it.
            self.end_line();
            new_from = 0;
            if edit.written == 0 || self.has_been_read(now, depth) {
                ended = self.close(now);
            }
        } else if edit.written == 0 {
            // An erasure, or only a space.
        } else if self.current.is_some() {
            if now - self.last_edit >= LONGEST_PAUSE_IN_ROW
                && edit.starts_word
                && edit.overwritten == 0
            {
                new_from = edit.written.trailing_zeros() as usize;
                ended = self.close(now);
            }
        } else if self.lines.is_empty() || self.has_been_read(now, depth) {
            ended = self.close(now);
        }
        if edit.written != 0 {
            self.last_edit = now;
        }
        line.iter_mut().for_each(|line| line.new_from = new_from);
        self.current = line;
        self.own |= edit.written;
        ended
    }

    fn has_been_read(&self, now: i64, depth: usize) -> bool {
        let characters: usize = self.lines.iter().map(Line::width).sum();
        self.lines.len() >= depth.min(MOST_LINES)
            || now - self.start >= SHORTEST.max(characters as i64 * READING_TIME)
    }

    fn end_line(&mut self) {
        if let Some(line) = self.current.take().and_then(|line| line.new_text()) {
            self.lines.push(line);
            self.rolls = 0;
        }
        self.own = 0;
    }

    /// Ends the cue, and starts the next.
    pub(super) fn close(&mut self, now: i64) -> Option<Cue> {
        self.end_line();
        let Self { start, mut lines, .. } = std::mem::take(self);
        self.start = now;
        // The last line stays where it was written, with the others above it.
        let top = (lines.last()?.row + 1).saturating_sub(lines.len());
        (top..).zip(&mut lines).for_each(|(row, line)| line.row = row);
        Cue::new(start, now, lines)
    }
}
