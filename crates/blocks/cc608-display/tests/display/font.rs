use std::collections::HashMap;

use cc608_decoder::Symbol;
use cc608_display::{Character, Settings, glyph};

use crate::{letter, picture, screen};

#[test]
fn every_character_has_a_glyph_of_its_own() {
    let mut seen = HashMap::new();
    for character in Character::all() {
        assert!(glyph(character).iter().all(|&row| row < 1 << 5));
        let twin = seen.insert(glyph(character), character.to_char());
        assert_eq!(twin, None, "{}", character.to_char());
    }
    assert_eq!(seen.len(), 175);
    assert_eq!(glyph(Character::SPACE), &[0; 12]);
    assert_eq!(glyph(Character::BLOCK), &[31; 12]);
}

/// States the rounding anew, over dots and not bit masks, for the whole set.
#[test]
fn cells_are_the_glyphs_with_margins_and_rounded_corners() {
    for character in Character::all() {
        let dot = |x: i32, y: i32| {
            (1..=5).contains(&x)
                && (1..=12).contains(&y)
                && glyph(character)[y as usize - 1] >> (x - 1) & 1 != 0
        };
        for rounding in [false, true] {
            let settings = Settings::DEFAULT.with_rounding(rounding);
            let drawn = picture(&settings, &screen(&[Symbol::Character(character)]), 1);
            for (y, row) in (0..).zip(drawn.lines()) {
                for (x, mark) in (0..).zip(row.chars()) {
                    let (here_x, here_y) = (x / 2, y / 2);
                    let (near_x, near_y) = (here_x + x % 2 * 2 - 1, here_y + y % 2 * 2 - 1);
                    let corner = dot(near_x, here_y) && dot(here_x, near_y) && !dot(near_x, near_y);
                    let lit = dot(here_x, here_y) || rounding && corner;
                    assert_eq!(mark == '#', lit, "{} at {x}, {y}", character.to_char());
                }
            }
        }
    }
}

#[test]
fn zero_can_share_the_letter_o() {
    let drawn = |settings, unicode| picture(&settings, &screen(&[letter(unicode)]), 1);
    assert_eq!(drawn(Settings::DEFAULT.with_zero_as_o(true), '0'), drawn(Settings::DEFAULT, 'O'));
    assert_ne!(drawn(Settings::DEFAULT, '0'), drawn(Settings::DEFAULT, 'O'));
}
