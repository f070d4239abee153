use std::num::NonZeroU8;
use std::ops::Range;

use cc608_decoder::{Decoder, Service, Settings, with_parity, xds};
use featurebox_testkit::proptest::prelude::*;

use crate::{check, decode, describe, feed};

/// (i)(4).
#[test]
fn a_control_pair_is_ignored_once_in_the_very_next_frame() {
    for (sent, notes) in [
        ("1137", "♪"),
        ("1137 1137", "♪"),
        ("1137 1137 1137", "♪♪"),
        ("1137 1137 1137 1137", "♪♪"),
        ("1137 0000 1137", "♪♪"),
        ("1137 - 1137", "♪♪"),
        ("1137 1131 1131", "♪°"),
        ("4141 4141", "AAAA"),
    ] {
        check(&[(&format!("RDC {sent}"), &format!("15,1:{notes}"))]);
    }
}

/// (i)(2) to (4), and (j)(1).
#[test]
fn parity_errors_follow_the_regulation() {
    for (sent, shown) in [
        ("=41c2 =c142", "█BA█"),
        ("=91b7 'a", "a"),
        ("=91b7 1137", "♪"),
        ("=1137 1137", "█7♪"),
        ("1137 =1137", "♪"),
        ("1137 =d137", "♪"),
        ("'a =0000 'b", "ab"),
    ] {
        check(&[(&format!("RDC {sent}"), &format!("15,1:{shown}"))]);
    }
}

/// (f), (j) and (k).
#[test]
fn sustained_invalid_data_erases_and_disables() {
    for invalid in ["- ", "=0000 ", "1430 1431 1432 1433 "] {
        let words: Vec<_> = invalid.split_whitespace().cycle().take(44).collect();
        let bad = words.join(" ");
        let mut decoder = decode(Service::Cc1, &format!("RCL 'ab EOC 'cd {bad} 0000 {bad}"));
        assert_eq!((decoder.is_enabled(), describe(decoder.screen()).as_str()), (true, "15,1:ab"));
        feed(&mut decoder, &Settings::DEFAULT, "-");
        assert!(!decoder.is_enabled() && decoder.screen().is_empty());
        feed(&mut decoder, &Settings::DEFAULT, &format!("EOC {}", "0000 ".repeat(12)));
        assert!(!decoder.is_enabled() && decoder.screen().is_empty());
        feed(&mut decoder, &Settings::DEFAULT, "0000");
        assert!(decoder.is_enabled());
    }
}

/// (j)(2).
#[test]
fn another_channels_data_is_not_invalid() {
    check(&[(&format!("RDC 'ab 1c29 {}", "'other ".repeat(30)), "15,1:ab")]);
}

#[test]
fn the_counts_are_settings() {
    let two = NonZeroU8::new(2).unwrap();
    let settings = Settings::DEFAULT.with_disable_after(two).with_enable_after(NonZeroU8::MIN);
    let mut decoder = Decoder::new(Service::Cc1);
    let enabled = [None, None, Some([0x80; 2])].map(|pair| {
        decoder.step(&settings, pair);
        decoder.is_enabled()
    });
    assert_eq!(enabled, [true, false, true]);
}

#[test]
fn any_stream_is_borne_and_no_change_goes_unreported() {
    let sound = |first: Range<u8>, second: Range<u8>| {
        (first, second).prop_map(|pair: (u8, u8)| Some([pair.0, pair.1].map(with_parity)))
    };
    let pair = prop_oneof![
        sound(0x14..0x15, 0x20..0x30),
        sound(0..0x18, 0..0x80),
        sound(0x20..0x80, 0..0x80),
        any::<Option<[u8; 2]>>()
    ];
    featurebox_testkit::check(
        (0..8_usize, prop::collection::vec(pair, 0..400)),
        |(service, pairs)| {
            let (mut decoder, mut packets) =
                (Decoder::new(Service::ALL[service]), xds::Decoder::new());
            for pair in pairs {
                let before = decoder.screen().clone();
                let step = decoder.step(&Settings::DEFAULT, pair);
                assert!(step.change.is_some() || *decoder.screen() == before);
                if let (Some(window), rows) = (decoder.window(), &decoder.screen().rows) {
                    assert!((0..15).all(|row| window.contains(&row) || rows[row].is_empty()));
                }
                assert!(
                    packets
                        .step(pair)
                        .and_then(Result::ok)
                        .is_none_or(|it| it.payload().len() <= 32)
                );
            }
        },
    );
}
