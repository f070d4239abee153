//! The speed of drawing a screen with text in every cell, in pixels.

use cc608_decoder::{COLUMNS, Symbol};
use cc608_display::{Character, HEIGHT, Motion, Screen, Settings, WIDTH};
use featurebox_benchkit::{Bench, Picture, black_box};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(display);
}

fn display(bench: &mut Bench, _: &Picture) {
    let (mut screen, mut characters): (Screen, _) = (Screen::EMPTY, Character::all().cycle());
    for row in &mut screen.rows {
        for (column, character) in (0..COLUMNS).zip(&mut characters) {
            row.set(column, Symbol::Character(character));
        }
    }
    let (settings, motion, mut line) =
        (black_box(Settings::default()), Motion::new(), [None; WIDTH]);
    bench.plain("a full screen", WIDTH * HEIGHT, || {
        for y in 0..HEIGHT {
            cc608_display::line(&settings, &motion, &screen, y, black_box(&mut line));
        }
    });
}
