//! What the `serde` feature saves.

use cc608_decoder::{Character, Decoder, Service, Settings, xds};
use featurebox_testkit::{Resumed, expect_file, saved};

use crate::{describe, frames};

#[test]
fn decoders_resume_in_the_middle_of_a_caption_and_of_a_packet() {
    let settings = Settings::DEFAULT.with_keep_overflow(true).with_backgrounds(false);
    let mut captions = Resumed::new(Decoder::<40>::wide(Service::Cc3), 3);
    let (mut packets, mut detector) =
        (Resumed::new(xds::Decoder::new(), 3), Resumed::new(xds::Detector::new(), 3));
    let mut packet = None;
    for pair in frames("RU3 @14+4 'one 0502 'WG RU3 CR 112E 'two - 0602 'BH 0F42 RU3 CR 'three") {
        captions.step(|it| it.step(&settings, pair));
        detector.step(|it| it.step(pair));
        packet = packets.step(|it| it.step(pair)).or(packet);
    }
    assert_eq!(captions.step(|it| describe(it.screen())), "12,5:one | 13,2:two | 14,1:three");
    let packet = packet.unwrap().unwrap();
    assert_eq!(packet.payload(), b"WGBH");
    let lines = [
        saved::settings(&settings),
        saved::state(&packet),
        captions.finish(),
        packets.finish(),
        detector.finish(),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert!(saved::refusal(&settings, "enable_after", 0).contains("nonzero"));
}

#[test]
fn only_a_characters_code_loads_as_one() {
    assert!(Character::all().all(|character| saved::reloaded(&character) == character));
    for code in [0, 0x19, 0xC0] {
        assert!(saved::refusal(&[Character::SPACE], "0", code).contains("no caption character"));
    }
}
