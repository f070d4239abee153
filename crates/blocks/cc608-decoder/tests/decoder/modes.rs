use cc608_decoder::{Change, Decoder, Presentation, Service, Settings};

use crate::{check, decode, describe, feed, frames};

#[test]
fn pop_on_loads_out_of_sight_and_swaps_without_erasing() {
    check(&[
        ("RCL @1 'up @15+8 'down CR '!", ""),
        ("EOC", "1,1:up | 15,9:down!"),
        ("@2 'next", "1,1:up | 15,9:down!"),
        ("EOC", "2,1:next"),
        ("EOC", "1,1:up | 15,9:down!"),
        ("EDM", ""),
        ("EOC", "2,1:next"),
        ("@3 'lost ENM", "2,1:next"),
        ("EOC", ""),
    ]);
}

#[test]
fn every_preamble_reaches_its_row_and_indent() {
    for row in 1..=15 {
        for indent in (0..32).step_by(4) {
            check(&[(&format!("RDC @{row}+{indent} 'x"), &format!("{row},{}:x", indent + 1))]);
        }
    }
    // Row 11 has no partner.
    check(&[("RDC @2 1060 'x", "2,1:x")]);
}

#[test]
fn roll_up_keeps_as_many_rows_as_its_depth() {
    let lines = "'a CR 'b CR 'c CR 'd CR 'e";
    check(&[(&format!("RU2 {lines}"), "14,1:d | 15,1:e")]);
    check(&[(&format!("RU3 {lines}"), "13,1:c | 14,1:d | 15,1:e")]);
    check(&[
        (&format!("RU4 {lines}"), "12,1:b | 13,1:c | 14,1:d | 15,1:e"),
        ("RU2", "14,1:d | 15,1:e"),
        ("RU4", "14,1:d | 15,1:e"),
        ("CR 'f", "13,1:d | 14,1:e | 15,1:f"),
    ]);
}

#[test]
fn a_preamble_moves_the_window_whole_but_never_off_the_top() {
    check(&[
        ("RU3 'a CR 'b CR 'c @8", "6,1:a | 7,1:b | 8,1:c"),
        ("RU3 CR 'd", "6,1:b | 7,1:c | 8,1:d"),
        ("@1", "1,1:b | 2,1:c | 3,1:d"),
        ("RU4", "2,1:b | 3,1:c | 4,1:d"),
        // (f)(1)(ii): with no caption showing, the base row is 15 again.
        ("'e EDM RU2 'f", "15,1:f"),
        // (f)(1)(ix): a row that has only been addressed is resumed too.
        ("EDM @9 1c2c RU2 'g", "9,1:g"),
    ]);
}

#[test]
fn roll_up_erases_other_captions_and_they_leave_it_alone() {
    check(&[
        ("RCL @1 'shown EOC @2 'hidden RU2", ""),
        ("'roll RCL", "15,1:roll"),
        ("RDC @3 'paint", "3,1:paint | 15,1:roll"),
        ("RU2", ""),
        ("EOC", ""),
    ]);
}

#[test]
fn paint_on_shows_at_once_and_swaps_like_pop_on() {
    check(&[
        ("RDC @5 'black_cat CR", "5,1:black cat"),
        ("@5 'white", "5,1:white cat"),
        // (f)(2): End of Caption forces pop-on.
        ("EOC @6 'later", ""),
        ("EOC", "5,1:white cat | 6,1:later"),
    ]);
}

#[test]
fn editing_works_in_every_style() {
    for (start, end) in [("RCL", "EOC"), ("RDC", ""), ("RU2", "")] {
        for (edits, expected) in [
            ("'cart BS 'e", "15,1:care"),
            ("'a @15 BS", "15,1:a"),
            ("'abcdefgh @15+4 DER", "15,1:abcd"),
            ("'abcdefgh @15 1721 'x 1722 'y 1723 'z", "15,1:axcdyfghz"),
            ("@15+28 'abcdefg", "15,29:abcg"),
            ("@15+28 'ab 1723 'c", "15,29:ab c"),
            ("@15+28 'abcd BS 'x", "15,29:abxd"),
            ("'a AOF AON 1724 1430 'b", "15,1:ab"),
        ] {
            check(&[(&format!("{start} @15 {edits} {end}"), expected)]);
        }
    }
}

#[test]
fn a_wide_decoder_can_keep_what_overflows() {
    for (keep, expected, lost) in [(true, "15,29:abcdefg", 0), (false, "15,29:abcg", 3)] {
        let (mut decoder, settings) =
            (Decoder::<40>::wide(Service::Cc1), Settings::DEFAULT.with_keep_overflow(keep));
        let steps =
            frames("RDC @15+28 'abcdefg").into_iter().map(|pair| decoder.step(&settings, pair));
        assert_eq!(steps.map(|step| step.overflowed).sum::<u8>(), lost);
        assert_eq!(describe(decoder.screen()), expected);
    }
}

#[test]
fn text_fills_its_page_from_the_top_and_then_scrolls() {
    let mut decoder = decode(Service::T1, "TR 'one CR @9+4 'two EDM ENM");
    assert_eq!(describe(decoder.screen()), "1,1:one | 2,5:two");
    feed(&mut decoder, &Settings::DEFAULT, &format!("RCL 'no RTD '! {} 'end", "CR ".repeat(14)));
    assert_eq!(describe(decoder.screen()), "1,5:two! | 15,1:end");
    feed(&mut decoder, &Settings::DEFAULT, "TR 'new");
    assert_eq!(describe(decoder.screen()), "1,1:new");
    assert_eq!(decoder.presentation(), Presentation::Text);
}

#[test]
fn each_change_is_named() {
    use Change::*;
    let mut decoder = Decoder::new(Service::Cc1);
    let steps = frames("RCL 'ab EOC RU2 'cd BS CR @4 EDM").into_iter();
    let changes: Vec<_> =
        steps.filter_map(|pair| decoder.step(&Settings::DEFAULT, pair).change).collect();
    assert_eq!(changes, [Replaced, Replaced, Written, Corrected, Rolled, Moved, Replaced]);
    assert_eq!((decoder.window(), decoder.cursor_row()), (Some(2..4), 3));
}
