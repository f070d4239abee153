//! Text mode: a page that fills from the top and then scrolls.

use crate::code::Code;
use crate::cursor::Cursor;
use crate::{Change, ROWS, Screen, Settings, Step};

pub(crate) fn apply<const WIDTH: usize>(
    settings: &Settings,
    page: &mut Screen<WIDTH>,
    cursor: &mut Cursor,
    code: Code,
) -> Step {
    match code {
        Code::Edit(edit) => return cursor.edit(settings, &mut page.rows[cursor.row], edit),
        Code::Preamble { column, attribute, .. } => {
            *cursor = Cursor::at_preamble(cursor.row, column, attribute);
        }
        Code::TextRestart => {
            *cursor = Cursor::at_start_of(0);
            *page = Screen::EMPTY;
            return Change::Replaced.into();
        }
        Code::CarriageReturn if cursor.row < ROWS - 1 => {
            *cursor = Cursor::at_start_of(cursor.row + 1);
        }
        Code::CarriageReturn => {
            *cursor = Cursor::at_start_of(cursor.row);
            page.roll(0..ROWS);
            return Change::Rolled.into();
        }
        _ => {}
    }
    Step::default()
}
