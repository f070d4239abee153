use cc608_decoder::xds::{Class, Decoder, Detector, Error, Packet};

use crate::frames;

/// The script of a packet, whose first two bytes are its class and type.
fn packet(bytes: &[u8]) -> Vec<String> {
    let sum = bytes.iter().fold(0x0F_u8, |sum, &byte| sum.wrapping_add(byte));
    let pairs =
        bytes.chunks(2).map(|two| format!("{:02x}{:02x}", two[0], two.get(1).unwrap_or(&0)));
    pairs.chain([format!("0f{:02x}", sum.wrapping_neg() % 128)]).collect()
}

fn decode(script: &str) -> Vec<Result<Packet, Error>> {
    let mut decoder = Decoder::new();
    frames(script).into_iter().filter_map(|pair| decoder.step(pair)).collect()
}

fn said(script: &str) -> Vec<String> {
    let say = |packet: Packet| format!("{}: {}", packet.info().name(), packet.info());
    decode(script).into_iter().map(|it| it.map_or_else(|error| format!("{error:?}"), say)).collect()
}

#[test]
fn the_common_packets_are_read() {
    let cases: &[(&[u8], &str)] = &[
        (b"\x01\x01\x5E\x54\x49\x43", "start time: 03-09 20:30 UTC"),
        (b"\x01\x02\x5E\x41", "length: 1:30:00"),
        (b"\x01\x02\x40\x41\x4C\x40\x45", "length: 1:00:00, 0:12:05 elapsed"),
        (b"\x01\x03Caf\x5C News ", "programme name: Café News"),
        (b"\x01\x04\x23\x59\x7F", "programme type: news, live, western"),
        (b"\x01\x05\x43\x40", "rating: PG-13 (MPA)"),
        (b"\x01\x05\x48\x43", "rating: TV-G"),
        (b"\x01\x05\x48\x62", "rating: TV-Y7 (FV)"),
        (b"\x01\x05\x68\x7D", "rating: TV-14 (D, L, S, V)"),
        (b"\x01\x05\x58\x45", "rating: 14+ (Canada, English)"),
        (b"\x01\x05\x78\x42", "rating: 8 ans + (Canada, French)"),
        (b"\x01\x11Row two", "description: Row two"),
        (b"\x05\x01Public", "network: Public"),
        (b"\x05\x02WXY ", "call letters: WXY"),
        (b"\x05\x02KXYZ07", "call letters: KXYZ, channel 07"),
        (b"\x05\x03\x40\x43", "tape delay: 3:00:00"),
        // The daylight saving, leap day and tape delay flags are set.
        (b"\x07\x01\x7B\x77\x7F\x5C\x46\x49", "time: 1999-12-31 23:59 UTC"),
        (b"\x07\x04\x65", "time zone: UTC-5, with daylight saving time"),
        (b"\x07\x01\x7C\x40\x41\x41\x41\x40", "other: 7c4041414140"),
        (b"\x0D\x01ab", "other: 6162"),
    ];
    for (bytes, expected) in cases {
        assert_eq!(said(&packet(bytes).join(" ")), [*expected]);
    }
}

#[test]
fn every_class_is_known_by_its_start_code() {
    use Class::*;
    let classes = [Current, Future, Channel, Miscellaneous, PublicService, Reserved, Private];
    for (code, class) in (1..).step_by(2).zip(classes) {
        let found = decode(&packet(&[code, 0x21, b'x']).join(" "))[0].unwrap();
        assert_eq!((found.class(), found.kind(), found.payload()), (class, 0x21, &b"x"[..]));
    }
}

#[test]
fn packets_go_on_after_captions_and_other_packets() {
    let (name, network) = (packet(b"\x01\x03Late Show"), packet(b"\x05\x01Net").join(" "));
    let (start, middle, end) = (name[..2].join(" "), &name[2], name[3..].join(" "));
    let script = format!("{start} 1525 'said 0203 {middle} 0000 {network} 0203 {end}");
    assert_eq!(said(&script), ["network: Net", "programme name: Late Show"]);
}

#[test]
fn a_spoilt_packet_is_named_and_the_next_is_read() {
    let good = packet(b"\x05\x01AB").join(" ");
    let long = packet(&[b"\x05\x01".as_slice(), &[b'x'; 34]].concat()).join(" ");
    for (script, error) in [
        (good.replace("4142", "4143"), "Checksum"),
        (good.replace("4142", "=4142"), "Damaged"),
        (good.replace("4142", "-"), "Damaged"),
        (long, "TooLong"),
    ] {
        assert_eq!(said(&format!("{script} {good}")), [error, "network: AB"]);
    }
}

#[test]
fn a_packet_without_its_start_is_passed_over() {
    assert_eq!(decode("'end 0f00 0203 'more 0f00"), []);
}

#[test]
fn the_detector_flags_a_packet_from_start_to_end() {
    let mut detector = Detector::new();
    let flags: Vec<_> =
        frames("1525 'ab 0103 'cd 0000 0f00 'ef").into_iter().map(|it| detector.step(it)).collect();
    assert_eq!(flags, [false, false, true, true, false, true, false]);
}
