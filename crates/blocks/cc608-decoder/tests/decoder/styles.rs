use cc608_decoder::{Background, Colour, Decoder, Service, Settings, Style};

use crate::{decode, describe, feed};

const COLOURS: [&str; 8] = ["white", "green", "blue", "cyan", "red", "yellow", "magenta", "black"];

fn styles(script: &str) -> Vec<Style> {
    let row = decode(Service::Cc1, &format!("RDC {script}")).screen().rows[14];
    row.cells().filter(|cell| cell.is_visible()).map(|cell| cell.style).collect()
}

/// The colour of each visible character on row 15, with `i`, `u` and `f` for its other attributes.
fn looks(script: &str) -> Vec<String> {
    let look = |style: Style| {
        let flags = [(style.italic, " i"), (style.underline, " u"), (style.flash, " f")];
        flags
            .iter()
            .filter(|flag| flag.0)
            .fold(style.colour.name().to_owned(), |look, flag| look + flag.1)
    };
    styles(script).into_iter().map(look).collect()
}

#[test]
fn every_mid_row_and_preamble_code_sets_its_style() {
    for code in 0..16 {
        let colour = if code < 14 { COLOURS[code / 2] } else { "white i" };
        let expected = [format!("{colour}{}", if code % 2 == 1 { " u" } else { "" })];
        assert_eq!(looks(&format!("112{code:x} 'x")), expected);
        assert_eq!(looks(&format!("146{code:x} 'x")), expected);
        assert_eq!(
            looks(&format!("1468 147{code:x} 'x")),
            [if code % 2 == 1 { "white u" } else { "white" }]
        );
    }
}

/// (h)(1)(ii) to (iv).
#[test]
fn colour_ends_italics_and_both_end_flash() {
    let script = "1128 112f FON 'a 112e 'b FON 1139 'c 1122 'd";
    assert_eq!(looks(script), ["red i u f", "red i", "red i f", "green"]);
    assert_eq!(describe(decode(Service::Cc1, &format!("RDC {script}")).screen()), "15,4:a b  c d");
}

#[test]
fn a_style_ends_with_its_row() {
    assert_eq!(looks("RU2 1128 'a CR 'b"), ["white"]);
    assert_eq!(looks("@14 1128 'a @15 'b"), ["white"]);
}

/// (h)(1)(i).
#[test]
fn a_preamble_into_a_row_changes_no_style() {
    assert_eq!(looks("1468 'abcd @15+4 'e"), ["red"; 5]);
}

#[test]
fn replacing_a_code_restyles_what_follows() {
    assert_eq!(looks("1128 'ab @15 1122"), ["green"; 2]);
    assert_eq!(looks("'a 1128 BS 'b"), ["white"; 2]);
}

#[test]
fn every_background_code_sets_its_background() {
    for (code, colour) in (0..).step_by(2).zip(Colour::ALL) {
        assert_eq!(colour.name(), COLOURS[code / 2]);
        let script = format!("102{code:x} 'a 102{:x} 'b 172d 'c", code + 1);
        let found: Vec<_> = styles(&script).iter().map(|style| style.background).collect();
        assert_eq!(
            found,
            [
                Background::Opaque(colour),
                Background::SemiTransparent(colour),
                Background::Transparent
            ]
        );
    }
    assert_eq!(looks("172e 'a 172f 'b"), ["black", "black u"]);
}

#[test]
fn optional_codes_replace_a_space_but_never_a_letter() {
    let script = "RDC 'a_ 1022 'b 1024 'c";
    assert_eq!(describe(decode(Service::Cc1, script).screen()), "15,1:a b c");
    let mut old = Decoder::new(Service::Cc1);
    feed(&mut old, &Settings::DEFAULT.with_backgrounds(false), script);
    assert_eq!(describe(old.screen()), "15,1:a bc");
}
