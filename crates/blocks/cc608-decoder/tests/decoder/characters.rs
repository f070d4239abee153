use cc608_decoder::{Character, Decoder, Service, Settings, Symbol};

use crate::{check, decode, describe, feed};

fn codes(first: u16, count: u16, before_each: &str) -> String {
    (first..first + count).map(|code| format!("{before_each} {code:04x} ")).collect()
}

#[test]
fn standard_characters_are_ascii_but_for_ten() {
    let others = [
        (0x2A, 'á'),
        (0x5C, 'é'),
        (0x5E, 'í'),
        (0x5F, 'ó'),
        (0x60, 'ú'),
        (0x7B, 'ç'),
        (0x7C, '÷'),
        (0x7D, 'Ñ'),
        (0x7E, 'ñ'),
        (0x7F, '█'),
    ];
    for code in 0x21..=0x7F_u8 {
        let expected =
            others.iter().find(|other| other.0 == code).map_or(code.into(), |other| other.1);
        check(&[(
            &format!("RDC {code:02x}00 00{code:02x}"),
            &format!("15,1:{expected}{expected}"),
        )]);
    }
}

#[test]
fn special_characters_take_a_cell_each() {
    check(&[(&format!("RDC {}", codes(0x1130, 16, "")), "15,1:®°½¿™¢£♪à èâêîôû")]);
    let row = decode(Service::Cc1, "RDC 1139 '_").screen().rows[14];
    assert_eq!(
        [row.get(0), row.get(1)],
        [Symbol::TransparentSpace, Symbol::Character(Character::SPACE)]
    );
}

#[test]
fn extended_characters_replace_their_fallback() {
    check(&[(
        &format!("RDC {}", codes(0x1220, 32, "'?")),
        "15,1:ÁÉÓÚÜü‘¡*’—©℠•“”ÀÂÇÈÊËëÎÏïÔÙùÛ«»",
    )]);
    check(&[(
        &format!("RDC {}", codes(0x1320, 32, "'?")),
        "15,1:ÃãÍÌìÒòÕõ{}\\^_|~ÄäÖöß¥¤¦ÅåØø┌┐└┘",
    )]);
    check(&[("RDC 1221 't", "15,1:Ét")]);

    let mut old = Decoder::new(Service::Cc1);
    feed(&mut old, &Settings::DEFAULT.with_extended_characters(false), "RDC 'E 1221 't");
    assert_eq!(describe(old.screen()), "15,1:Et");
}

#[test]
fn codes_and_unicode_map_both_ways() {
    assert_eq!(Character::all().count(), 175);
    for character in Character::all() {
        assert_eq!(Character::from_char(character.to_char()), Some(character));
        assert_eq!(Character::from_code(character.code()), Some(character));
    }
    assert_eq!(Character::from_char('€'), None);
}

/// (i)(1).
#[test]
fn a_first_byte_below_10h_is_dropped_alone_in_field_1() {
    check(&[("RDC 0141 0f42 0305", "15,1:AB")]);
}
