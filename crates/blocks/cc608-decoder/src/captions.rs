//! Caption mode: pop-on, roll-up and paint-on.

use core::mem;
use core::ops::Range;

use crate::code::Code;
use crate::cursor::Cursor;
use crate::{Change, Presentation, ROWS, Row, Screen, Settings, Step};

const BOTTOM_ROW: usize = ROWS - 1;

/// The memories and the cursor of one service.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Captions<const WIDTH: usize> {
    pub(crate) displayed: Screen<WIDTH>,
    hidden: Screen<WIDTH>,
    pub(crate) cursor: Cursor,
    pub(crate) presentation: Presentation,
    /// The rows that roll, for as long as the displayed memory holds nothing but a roll-up caption.
    pub(crate) window: Option<Range<usize>>,
}

impl<const WIDTH: usize> Captions<WIDTH> {
    pub(crate) const fn new(presentation: Presentation) -> Self {
        let text = matches!(presentation, Presentation::Text);
        Self {
            displayed: Screen::EMPTY,
            hidden: Screen::EMPTY,
            cursor: Cursor::at_start_of(if text { 0 } else { BOTTOM_ROW }),
            presentation,
            window: if text { Some(0..ROWS) } else { None },
        }
    }

    /// Erases both memories, and keeps the presentation for the data that follows.
    pub(crate) fn erase(&mut self) {
        (self.displayed, self.hidden) = (Screen::EMPTY, Screen::EMPTY);
        let text = self.presentation == Presentation::Text;
        self.cursor = Cursor::at_start_of(if text { 0 } else { self.cursor.row });
    }

    pub(crate) fn apply(&mut self, settings: &Settings, code: Code) -> Step {
        let rolling = self.window.clone().filter(|_| self.presentation == Presentation::RollUp);
        match (code, rolling) {
            (Code::Edit(edit), _) if self.presentation == Presentation::PopOn => {
                let row = &mut self.hidden.rows[self.cursor.row];
                return Step { change: None, ..self.cursor.edit(settings, row, edit) };
            }
            (Code::Edit(edit), rolling) => {
                self.window = rolling;
                let row = &mut self.displayed.rows[self.cursor.row];
                return self.cursor.edit(settings, row, edit);
            }
            (Code::Preamble { row, column, attribute }, rolling) => {
                self.cursor = Cursor::at_preamble(row, column, attribute);
                if let Some(window) = rolling {
                    return self.place_window(window.clone(), row, window.len());
                }
            }
            (Code::CarriageReturn, Some(window)) => {
                self.cursor = Cursor::at_start_of(self.cursor.row);
                self.displayed.roll(window);
                return Change::Rolled.into();
            }
            (Code::RollUp { depth }, _) => return self.roll_up(depth),
            (Code::ResumeCaptionLoading, _) => self.presentation = Presentation::PopOn,
            (Code::ResumeDirectCaptioning, _) => self.presentation = Presentation::PaintOn,
            (Code::EraseNonDisplayedMemory, _) => self.hidden = Screen::EMPTY,
            (Code::EraseDisplayedMemory, _) => {
                self.displayed = Screen::EMPTY;
                return Change::Replaced.into();
            }
            (Code::EndOfCaption, _) => {
                mem::swap(&mut self.displayed, &mut self.hidden);
                (self.presentation, self.window) = (Presentation::PopOn, None);
                self.cursor = Cursor::at_start_of(self.cursor.row);
                return Change::Replaced.into();
            }
            _ => {}
        }
        Step::default()
    }

    fn roll_up(&mut self, depth: usize) -> Step {
        let resumes = mem::replace(&mut self.presentation, Presentation::RollUp);
        let resumes = resumes == Presentation::RollUp;
        self.hidden = Screen::EMPTY;
        let in_use = !self.displayed.is_empty() || resumes && self.cursor.follows_preamble();
        match self.window.clone() {
            Some(window) if in_use => {
                let base = window.end - 1;
                if self.cursor.row != base {
                    self.cursor = Cursor::at_start_of(base);
                }
                self.place_window(window, base, depth)
            }
            _ => {
                self.displayed = Screen::EMPTY;
                self.cursor = Cursor::at_start_of(BOTTOM_ROW);
                self.window = Some(ROWS - depth..ROWS);
                Change::Replaced.into()
            }
        }
    }

    /// Moves and sizes the window, lower than `base` if it would not fit otherwise.
    fn place_window(&mut self, old: Range<usize>, base: usize, depth: usize) -> Step {
        let end = (base + 1).max(depth);
        let new = end - depth..end;
        self.cursor.row = end - 1;
        self.window = Some(new.clone());
        if new == old {
            return Step::default();
        }
        let kept = depth.min(old.len());
        self.displayed.rows.copy_within(old.end - kept..old.end, end - kept);
        self.displayed.rows[..end - kept].fill(Row::EMPTY);
        self.displayed.rows[end..].fill(Row::EMPTY);
        Change::Moved.into()
    }
}
