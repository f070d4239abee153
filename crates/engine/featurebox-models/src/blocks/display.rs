//! `cc608-display`, with a screen memory in front of it. A row writes a cell and reads a pixel.

use cc608_decoder::{Attribute, Background, COLUMNS, ROWS, Symbol};
use cc608_display::{Backdrop, CELL_HEIGHT, Colour, Line, Motion, Screen, Settings, WIDTH};
use featurebox_core::SplitMix64;
use serde::{Deserialize, Serialize};

use super::decoder::{code, row_port};
use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::Port;

/// The values of `command`. 0 is none.
const WRITE: i64 = 1;
const FIELD: i64 = 2;
const ROLL: i64 = 3;

/// Cell codes past those of [`Symbol::from_code`]: 16 backgrounds, then no background, then flash.
const BACKGROUNDS: u8 = 0xC0;
const TRANSPARENT: u8 = 0xD0;
const FLASH: u8 = 0xD1;

/// The stimulus fills and draws this many rows of cells at the bottom of the screen.
const FILLED: usize = 8;

#[derive(Default, Serialize, Deserialize)]
struct State {
    screen: Screen,
    motion: Motion,
    /// The last line that was drawn, with its number, until something changes.
    #[serde(skip)]
    drawn: Option<(usize, Line)>,
}

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    let backdrops = [
        ("boxes", Backdrop::Boxes),
        ("mesh", Backdrop::Mesh),
        ("video", Backdrop::Video),
        ("page", Backdrop::Page),
    ];
    let settings = Settings::default()
        .with_backdrop(fields.choice("backdrop", "What lies behind the characters.", &backdrops)?)
        .with_rounding(fields.number("rounding", "1 smooths diagonals.", 0..=1, 1)? == 1)
        .with_shadow(fields.flag("shadow", "1 casts a black shadow.")?)
        .with_zero_as_o(fields.flag("zero_as_o", "1 draws zero as the letter O.")?);
    let inputs = [
        Port::new("command", 2),
        row_port(),
        Port::new("column", 5),
        Port::new("code", 8),
        Port { range: 0..=WIDTH as i64 - 1, ..Port::new("x", 9) },
        Port::new("y", 9),
    ];
    let outputs = [Port::new("opaque", 1), Port::new("colour", 3)];
    let state = (State::default(), settings);
    let design =
        Design::new(inputs.map(Pin::bench), outputs, state, move |(state, drawn_with), row| {
            let [command, row, column, cell, x, y] = row;
            if std::mem::replace(drawn_with, settings) != settings {
                state.drawn = None;
            }
            let pixel = state.pixel(&settings, x as usize, y as usize);
            state.obey(command, row as usize, column as usize, cell as u8);
            pixel.map_or([0, 0], |colour| [1, code(&Colour::ALL, colour)])
        });
    Ok(design.bench((FILLED * (COLUMNS + CELL_HEIGHT * WIDTH)) as u64, stimulus))
}

impl State {
    fn pixel(&mut self, settings: &Settings, x: usize, y: usize) -> Option<Colour> {
        self.drawn.take_if(|(number, _)| *number != y);
        let (_, line) = self.drawn.get_or_insert_with(|| {
            let mut line = [None; WIDTH];
            cc608_display::line(settings, &self.motion, &self.screen, y, &mut line);
            (y, line)
        });
        line[x]
    }

    fn obey(&mut self, command: i64, row: usize, column: usize, code: u8) {
        match command {
            WRITE => self.screen.rows[row].set(column, symbol(code)),
            FIELD => self.motion.step(),
            ROLL => self.motion.roll(row..ROWS),
            _ => return,
        }
        self.drawn = None;
    }
}

fn symbol(code: u8) -> Symbol {
    let colour = Colour::ALL[usize::from(code >> 1 & 7)];
    Symbol::Attribute(match code {
        BACKGROUNDS..TRANSPARENT if code & 1 == 0 => {
            Attribute::Background(Background::Opaque(colour))
        }
        BACKGROUNDS..TRANSPARENT => Attribute::Background(Background::SemiTransparent(colour)),
        TRANSPARENT => Attribute::Background(Background::Transparent),
        FLASH => Attribute::Flash,
        _ => return Symbol::from_code(code),
    })
}

/// Writes six rows with every character and two with random styles, and then scans them. Each line
/// counts as a field, so that flash changes, and the last row rolls.
fn stimulus(number: u64, random: &mut SplitMix64) -> [i64; 6] {
    let (number, top) = (number as usize, ROWS - FILLED);
    let Some(pixel) = number.checked_sub(FILLED * COLUMNS) else {
        let code = match (number < usize::from(BACKGROUNDS), number % 2, random.below(8)) {
            (true, ..) => ((number + 0x10) % usize::from(BACKGROUNDS)) as u32,
            (_, 1, _) => 0x41 + random.below(26),
            (.., 0..3) => random.below(0x10),
            (.., 3..6) => u32::from(BACKGROUNDS) + random.below(17),
            (.., 6) => FLASH.into(),
            _ => u8::MAX.into(),
        };
        return [
            WRITE,
            (top + number / COLUMNS) as i64,
            (number % COLUMNS) as i64,
            code.into(),
            0,
            0,
        ];
    };
    let (x, line) = (pixel % WIDTH, pixel / WIDTH % (FILLED * CELL_HEIGHT));
    let command = match (x, line) {
        (0, line) if line == (FILLED - 1) * CELL_HEIGHT => ROLL,
        (0, _) => FIELD,
        _ => 0,
    };
    [command, ROWS as i64 - 2, 0, 0, x as i64, (top * CELL_HEIGHT + line) as i64]
}
