use featurebox_captions::render::{Census, Service};
use featurebox_captions::timecode::Timecode;
use featurebox_core::SplitMix64;

use super::*;

/// The words of an SCC file that are not padding, with their frames. Lines must not overlap.
fn words(scc: &str) -> Vec<(u64, [u8; 2])> {
    let mut words: Vec<(u64, [u8; 2])> = Vec::new();
    for line in scc.strip_prefix("Scenarist_SCC V1.0\n\n").unwrap().split_terminator("\n\n") {
        let (code, rest) = line.split_once('\t').unwrap();
        let code: Timecode = code.parse().unwrap();
        let start = code.frame(code.counting()).unwrap();
        assert!(words.last().is_none_or(|last| last.0 < start));
        words.extend(
            (start..)
                .zip(rest.split(' ').map(|it| u16::from_str_radix(it, 16).unwrap().to_be_bytes())),
        );
    }
    words.retain(|word| word.1 != Pair::NULL);
    words
}

/// Both fields, with long runs, padding, repeats and bad parity.
fn stream() -> Vec<Pair> {
    let mut random = SplitMix64::new(7);
    let mut pair = |frame, field| {
        let choices =
            [[0x94, 0x2F], [0x94, 0x2F], [0x00, 0x41], [random.below(256) as u8, 0x20], Pair::NULL];
        Pair::new(frame, field, choices[random.below(4 + (frame / 200 % 2) as u32) as usize])
    };
    (0..4000)
        .filter(|frame| frame % 500 < 450)
        .flat_map(|frame| Field::BOTH.map(|field| pair(frame, field)))
        .collect()
}

fn sent(field: Field) -> Vec<(u64, [u8; 2])> {
    let ours = stream().into_iter().filter(|pair| pair.field == field);
    ours.map(|pair| (pair.frame, pair.bytes.unwrap())).filter(|word| word.1 != Pair::NULL).collect()
}

#[test]
fn scc_keeps_every_pair_of_its_field_at_its_frame() {
    for (service, field, drop_frame) in [
        ("cc1", Field::One, true),
        ("t2", Field::One, false),
        ("cc3", Field::Two, false),
        ("xds", Field::Two, true),
    ] {
        let mut options = options("scc", service);
        (options.clock, options.drop_frame) = (Clock::NTSC, drop_frame);
        let scc = render(options, &stream());
        assert_eq!((words(&scc), scc.contains(';')), (sent(field), drop_frame));
    }
}

#[test]
fn scc_from_25_frames_a_second_keeps_times_and_repeats() {
    let mut options = options("scc", "cc1");
    options.clock = clock(25);
    let (written, sent) = (words(&render(options, &stream())), sent(Field::One));
    assert_eq!(written.len(), sent.len());
    for (written, sent) in written.windows(2).zip(sent.windows(2)) {
        let is_repeat = |two: &[(u64, [u8; 2])]| two[1] == (two[0].0 + 1, two[0].1);
        assert_eq!((written[0].1, is_repeat(written)), (sent[0].1, is_repeat(sent)));
        assert!((Clock::NTSC.millis(written[0].0) - 40 * sent[0].0 as i64).abs() < 100);
    }
}

#[test]
fn pairs_lists_both_fields_and_leaves_out_what_was_lost() {
    let mut sliced = Pair::new(3, Field::One, [0x94, 0x26]);
    sliced.row = Some(1);
    let stream = [sliced, Pair::new(3, Field::Two, Pair::NULL), Pair::missing(4, Field::One)];
    assert_eq!(render(options("pairs", "cc1"), &stream), "3 1 1 9426\n3 2 - 8080\n");
}

#[test]
fn xds_is_written_when_it_says_something_new() {
    let stream = pairs(Field::Two, &[(27, CALL_LETTERS), (58, NETWORK), (90, CALL_LETTERS)]);
    let output = |format| render(options(format, "xds"), &stream);
    assert_eq!(output("txt"), "00:00:01.000 call letters: WGBH\n00:00:02.000 network: AB\n");
    assert_eq!(
        output("srt"),
        "1\n00:00:01,000 --> 00:00:04,000\ncall letters: WGBH\nnetwork: AB\n\n"
    );
    let json = r#"{"frame":30,"class":"channel","type":2,"name":"call letters","value":"WGBH","hex":"57474248","version":1}"#;
    assert_eq!(output("screens").lines().next(), Some(json));
}

#[test]
fn the_census_finds_the_services_that_have_words() {
    let mut census = Census::new();
    let field_2 =
        pairs(Field::Two, &[(0, "\x1D\x2Aa b"), (10, CALL_LETTERS), (20, "\x05\x01AB\x0F\x01")]);
    for pair in pairs(Field::One, &[(0, "\x14\x2C\x1C\x20four")]).iter().chain(&field_2) {
        census.push(pair);
    }
    assert_eq!(
        census.found().iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["CC2", "T4", "XDS"]
    );
    assert_eq!((census.characters(Service::Cc2), census.characters(Service::T4)), (4, 2));
    assert_eq!((census.xds(), census.bad_xds()), (1, 1));
}
