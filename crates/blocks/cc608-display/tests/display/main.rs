//! The character generator, judged by its pixels.

mod font;
mod graphics;
mod saved;
mod styles;

use cc608_decoder::Symbol;
use cc608_display::{
    CELL_HEIGHT, CELL_WIDTH, Character, Colour, Motion, Screen, Settings, WIDTH, line,
};

fn letter(unicode: char) -> Symbol {
    Symbol::Character(Character::from_char(unicode).unwrap())
}

/// A screen with `symbols` at the start of its first row.
fn screen(symbols: &[Symbol]) -> Screen {
    let mut screen = Screen::EMPTY;
    symbols.iter().enumerate().for_each(|(column, &symbol)| screen.rows[0].set(column, symbol));
    screen
}

fn pixels(settings: &Settings, motion: &Motion, screen: &Screen, y: usize) -> Vec<Option<Colour>> {
    let mut buffer = [Some(Colour::Red); WIDTH];
    let covers = line(settings, motion, screen, y, &mut buffer);
    assert!(covers || buffer == [None; WIDTH]);
    buffer.into()
}

/// Cells 1 to `cells` of the first row: `.` is black, `#` another colour, and `~` the picture.
fn picture(settings: &Settings, screen: &Screen, cells: usize) -> String {
    let mark = |pixel: &Option<Colour>| {
        pixel.map_or('~', |it| if it == Colour::Black { '.' } else { '#' })
    };
    let row = |y| {
        pixels(settings, &Motion::new(), screen, y)[CELL_WIDTH..][..cells * CELL_WIDTH]
            .iter()
            .map(mark)
            .collect::<String>()
    };
    (0..CELL_HEIGHT).map(|y| row(y) + "\n").collect()
}
