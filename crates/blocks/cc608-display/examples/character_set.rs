//! Draws every character, plain and then in each style, to `character-set.png` or the path given.

use std::error::Error;
use std::fs::File;

use cc608_decoder::{Attribute, Symbol};
use cc608_display::{Backdrop, Character, Colour, HEIGHT, Motion, Screen, Settings, WIDTH, line};

/// Stands for the picture.
const PICTURE: [u8; 3] = [96, 128, 160];

fn main() -> Result<(), Box<dyn Error>> {
    let mut screen = Screen::EMPTY;
    let styles = [(0, Attribute::from_code(0)), (7, Attribute::Italics { underline: false })];
    for (top, style) in styles {
        for (index, character) in Character::all().enumerate() {
            let row = &mut screen.rows[top + index / 30];
            row.set(0, Symbol::Attribute(style));
            row.set(1 + index % 30, Symbol::Character(character));
        }
    }
    for (index, &colour) in Colour::ALL[..7].iter().enumerate() {
        let word = colour.name().chars().filter_map(Character::from_char).map(Symbol::Character);
        let symbols = [Symbol::Attribute(Attribute::Colour { colour, underline: index % 2 == 0 })];
        for (column, symbol) in (index % 4 * 8..).zip(symbols.into_iter().chain(word)) {
            screen.rows[13 + index / 4].set(column, symbol);
        }
    }

    let shadowed = Settings::DEFAULT.with_shadow(true);
    let looks = [
        Settings::DEFAULT,
        shadowed.with_backdrop(Backdrop::Video),
        shadowed.with_backdrop(Backdrop::Mesh),
    ];
    let (mut buffer, mut samples) = ([None; WIDTH], Vec::new());
    for y in 0..HEIGHT {
        for settings in &looks {
            line(settings, &Motion::new(), &screen, y, &mut buffer);
            let rgb = |colour: Colour| colour.primaries().map(|lit| u8::MAX * u8::from(lit));
            samples.extend(buffer.iter().flat_map(|pixel| pixel.map_or(PICTURE, rgb)));
        }
    }

    let path = std::env::args().nth(1).unwrap_or_else(|| "character-set.png".into());
    let mut encoder =
        png::Encoder::new(File::create(&path)?, (looks.len() * WIDTH) as u32, HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header()?.write_image_data(&samples)?;
    println!("wrote {path}");
    Ok(())
}
