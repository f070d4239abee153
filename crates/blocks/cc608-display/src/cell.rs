//! The pixels of one character. A pixel is half a dot each way, and bit 0 of a mask is the leftmost.

use cc608_decoder::{Cell, Character};

use crate::Settings;
use crate::font::{GLYPH_WIDTH, glyph};

/// Pixels across a cell: 7 dots.
pub const CELL_WIDTH: usize = 14;

/// Pixels down a cell: 13 dots.
pub const CELL_HEIGHT: usize = 26;

/// Pixels along each side of a dot.
pub(crate) const DOT: usize = 2;

const WHOLE_WIDTH: u32 = (1 << CELL_WIDTH) - 1;

/// The lit pixels of row `y` of a cell.
pub(crate) fn ink(settings: &Settings, cell: Cell, y: usize) -> u32 {
    let Some(mut character) = cell.character else { return 0 };
    if cell.style.underline && y >= CELL_HEIGHT - DOT {
        return WHOLE_WIDTH;
    }
    if settings.zero_as_o() && character.code() == b'0' {
        character = Character::from_code(b'O').unwrap_or(character);
    }
    // The cell has a blank row above the glyph.
    let dots = |row: usize| glyph(character).get(row.wrapping_sub(1)).copied().unwrap_or(0);
    let row = y / DOT;
    let nearest = if y.is_multiple_of(DOT) { row.wrapping_sub(1) } else { row + 1 };
    let pixels = widen(dots(row), if settings.rounding() { dots(nearest) } else { 0 });
    pixels << if cell.style.italic { slant(y) } else { DOT }
}

/// The shadow on row `y` of a cell. It may reach one dot into the next cell.
pub(crate) fn shadow(settings: &Settings, cell: Cell, y: usize) -> u32 {
    let casting = (y.saturating_sub(DOT)..=y).fold(0, |mask, y| mask | ink(settings, cell, y));
    (0..=DOT).fold(0, |mask, shift| mask | casting << shift)
}

/// Doubles `dots`, and adds half a dot wherever one of them meets one of `nearest` only at a corner.
fn widen(dots: u8, nearest: u8) -> u32 {
    let (only_here, only_there) = (dots & !nearest, nearest & !dots);
    let left_halves = dots | only_there & only_here << 1;
    let right_halves = dots | only_there & only_here >> 1;
    let halves = |dot: usize| u32::from(left_halves >> dot & 1 | (right_halves >> dot & 1) << 1);
    (0..GLYPH_WIDTH).map(|dot| halves(dot) << (DOT * dot)).sum()
}

/// The blank pixels left of an italic glyph: it leans across both of the cell's margins.
fn slant(y: usize) -> usize {
    const ROWS_A_STEP: usize = 5;
    2 * DOT - y.saturating_sub(DOT) / ROWS_A_STEP
}
