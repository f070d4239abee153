//! Editing within a row, which captions and Text share.

use crate::code::Edit;
use crate::{Attribute, COLUMNS, Change, Character, Row, Settings, Step, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Cursor {
    pub(crate) row: usize,
    /// One past the last column once that has been written; the cursor itself stays on it.
    next: usize,
    /// The style of a preamble after which nothing has been written yet.
    preamble: Option<Attribute>,
}

impl Cursor {
    pub(crate) const fn at_start_of(row: usize) -> Self {
        Self { row, next: 0, preamble: None }
    }

    pub(crate) const fn at_preamble(row: usize, column: usize, attribute: Attribute) -> Self {
        Self { row, next: column, preamble: Some(attribute) }
    }

    pub(crate) const fn follows_preamble(&self) -> bool {
        self.preamble.is_some()
    }

    pub(crate) fn edit<const WIDTH: usize>(
        &mut self,
        settings: &Settings,
        row: &mut Row<WIDTH>,
        edit: Edit,
    ) -> Step {
        let width = if settings.keep_overflow() { WIDTH } else { COLUMNS };
        self.next = self.next.min(width);
        let before = *row;
        let mut pen = Pen { cursor: self, row, width, step: Step::default() };
        let change = pen.edit(settings, edit);
        Step { change: (*pen.row != before).then_some(change), ..pen.step }
    }
}

/// A cursor at work on its row.
struct Pen<'a, const WIDTH: usize> {
    cursor: &'a mut Cursor,
    row: &'a mut Row<WIDTH>,
    width: usize,
    step: Step,
}

impl<const WIDTH: usize> Pen<'_, WIDTH> {
    fn edit(&mut self, settings: &Settings, edit: Edit) -> Change {
        match edit {
            Edit::Characters(characters) => {
                characters.into_iter().flatten().for_each(|c| self.write(Symbol::Character(c)));
            }
            Edit::Symbol(symbol) => self.write(symbol),
            Edit::Extended(character) if settings.extended_characters() => {
                self.cursor.next = self.cursor.next.saturating_sub(1);
                self.write(Symbol::Character(character));
                return Change::Corrected;
            }
            Edit::OptionalAttribute(attribute) if settings.backgrounds() => {
                // Some encoders leave the space out, and a letter must not go in its place.
                if self.previous() == Symbol::Character(Character::SPACE) {
                    self.cursor.next -= 1;
                }
                self.write(Symbol::Attribute(attribute));
            }
            Edit::Extended(_) | Edit::OptionalAttribute(_) => {}
            Edit::Backspace => {
                if let Some(column) = self.column().checked_sub(1) {
                    self.cursor.next = column;
                    self.row.set(column, Symbol::Empty);
                }
                return Change::Corrected;
            }
            Edit::DeleteToEndOfRow => {
                self.cursor.next = self.column();
                self.row.erase_from(self.cursor.next);
            }
            Edit::Tab(columns) => {
                let next = self.cursor.next;
                self.cursor.next = (next + columns).min(self.width - 1).max(next);
            }
        }
        if self.step.overflowed > 0 { Change::Corrected } else { Change::Written }
    }

    fn column(&self) -> usize {
        self.cursor.next.min(self.width - 1)
    }

    fn previous(&self) -> Symbol {
        self.cursor.next.checked_sub(1).map_or(Symbol::Empty, |column| self.row.get(column))
    }

    fn write(&mut self, symbol: Symbol) {
        let column = self.column();
        // A preamble into the midst of a row leaves its style alone.
        if let Some(attribute) = self.cursor.preamble.take()
            && matches!(self.previous(), Symbol::Empty | Symbol::TransparentSpace)
        {
            self.row.set_preamble(column, attribute);
        }
        let is_visible = |it| matches!(it, Symbol::Character(c) if c != Character::SPACE);
        self.step.written += u8::from(is_visible(symbol));
        let spills = self.cursor.next == self.width && is_visible(self.row.get(column));
        self.step.overflowed += u8::from(spills);
        self.row.set(column, symbol);
        self.cursor.next = column + 1;
    }
}
