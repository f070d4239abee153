//! The files of ld-decode and vhs-decode.

use line21_slicer::{Modulator, Settings};
use serde_json::json;

use super::{folder_with, modulated, pair_line, sent};

const WIDTH: usize = 910;
/// Fewer rows than a real field has, which the side file can say.
const SHORT: usize = 32;
/// 41 fields of 910 by 32, starting on field 2, in 512-byte pages and stored last first.
const DATABASE: &[u8] = include_bytes!("second_first.tbc.db");

/// The frame and the field of each of `count` fields, from field 2 of frame 0.
fn places(count: usize) -> Vec<(usize, u8)> {
    (1..=count).map(|index| (index / 2, 1 + index as u8 % 2)).collect()
}

fn video(places: &[(usize, u8)], height: usize) -> Vec<u8> {
    let settings = Settings::default().with_sample_rate_hertz(14_318_182).unwrap();
    let modulator = Modulator::new(&settings).with_levels(240, 520).with_start_ns(10_500);
    let field = |&(frame, field): &(usize, u8)| {
        let mut samples = vec![240; WIDTH * height];
        samples[20 * WIDTH..][..WIDTH].copy_from_slice(&modulated(
            modulator,
            sent(field, frame),
            WIDTH,
        ));
        samples.chunks_mut(WIDTH).for_each(|row| row[..67].fill(16));
        samples.into_iter().flat_map(|sample| (sample << 6).to_le_bytes())
    };
    places.iter().flat_map(field).collect()
}

fn side(places: &[(usize, u8)]) -> String {
    let fields = (1..)
        .zip(places)
        .map(|(number, place)| json!({ "seqNo": number, "isFirstField": place.1 == 1 }));
    let video = json!({
        "system": "NTSC", "fieldWidth": WIDTH, "fieldHeight": SHORT, "sampleRate": 14_318_181.818,
        "numberOfSequentialFields": places.len(), "white16bIre": 51200.0,
    });
    json!({ "fields": fields.collect::<Vec<_>>(), "videoParameters": video }).to_string()
}

fn pairs(places: &[(usize, u8)]) -> String {
    places.iter().map(|&(frame, field)| pair_line(frame, field, 20, sent(field, frame))).collect()
}

const RUN: &str = "captions a.tbc --format pairs";

#[test]
fn either_side_file_gives_the_fields() {
    let places = places(41);
    for (name, bytes) in [("a.tbc.json", side(&places).as_bytes()), ("a.tbc.db", DATABASE)] {
        let folder = folder_with("a.tbc", video(&places, SHORT));
        folder.write(name, bytes);
        let outcome = folder.run(RUN).ok();
        assert_eq!(outcome.text(), pairs(&places), "{name}");
        assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
        folder.run(&format!("{RUN} --force -o {name}")).fails(1, &["also an input"]);
    }
}

#[test]
fn a_wrong_side_file_is_a_warning() {
    let all = places(41);
    let mut flipped = all.clone();
    flipped[9].1 = 2;
    let dropped = [&all[..9], &all[10..]].concat();
    for (present, listed, warning) in [
        (&all[..], &all[..30], "lists 30, but the video has 41"),
        (&all[..30], &all[..], "lists 41, but the video has 30"),
        (&all[..], &flipped[..], "repeats at field 9"),
        (&dropped[..], &dropped[..], "repeats at field 9"),
    ] {
        let folder = folder_with("a.tbc", video(present, SHORT));
        folder.write("a.tbc.json", side(listed));
        assert_eq!(folder.run(RUN).ok().says(&[warning]).text(), pairs(present));
    }
}

#[test]
fn without_a_usable_side_file_the_codes_give_the_fields() {
    let folder = folder_with("a.tbc", video(&places(4), 263));
    let due = [(0, 1, 1), (0, 2, 0), (1, 1, 2), (1, 2, 1)]
        .map(|(at, field, frame)| pair_line(at, field, 20, sent(field, frame)));
    assert_eq!(folder.run(RUN).ok().says(&["no usable side file"]).text(), due.concat());
    folder.write("a.tbc.json", "{\"videoParameters\":");
    folder.write("a.tbc.db", &DATABASE[..1500]);
    let words = ["cannot use a.tbc.db", "cannot use a.tbc.json"];
    assert_eq!(folder.run(RUN).ok().says(&words).text(), due.concat());
}

#[test]
fn a_cut_field_is_a_fault() {
    let (places, folder) = (places(41), folder_with("a.tbc.db", DATABASE));
    let whole = video(&places, SHORT);
    folder.write("a.tbc", &whole[..whole.len() - 2]);
    assert_eq!(folder.run(RUN).fails(1, &["field 40 has", " 2 lost"]).text(), pairs(&places[..40]));
}

#[test]
fn a_filler_goes_by_position_and_counts_as_lost() {
    let all = places(41);
    let (mut present, mut due) = (all.clone(), all.clone());
    present[17] = all[15];
    due.remove(17);
    for key in ["seqNo", "fileLoc", "pad"] {
        let mut side: serde_json::Value = serde_json::from_str(&side(&all)).unwrap();
        let fields = &mut side["fields"];
        match key {
            "pad" => fields[17][key] = true.into(),
            _ => (0..)
                .zip([15, 16, 15, 17])
                .for_each(|(at, it)| fields[15 + at][key] = (it + 1).into()),
        }
        let folder = folder_with("a.tbc", video(&present, SHORT));
        folder.write("a.tbc.json", side.to_string());
        let outcome = folder.run(RUN).ok().says(&["field 17 only fills", " 2 lost"]);
        assert_eq!(outcome.text(), pairs(&due), "{key}");
    }
}

#[test]
fn the_two_files_of_a_pair_share_a_side_file() {
    let places = places(41);
    for name in ["a.tbcy", "a.tbcc", "a_chroma.tbc"] {
        for (side_file, bytes) in [("a.tbc.json", side(&places).as_bytes()), ("a.tbc.db", DATABASE)]
        {
            let folder = folder_with(name, video(&places, SHORT));
            folder.write(side_file, bytes);
            let run = format!("captions {name} --format pairs");
            assert_eq!(folder.run(&run).ok().text(), pairs(&places), "{name}");
            folder.run(&format!("{run} --force -o {side_file}")).fails(1, &["also an input"]);
        }
    }
    let folder = folder_with("a.tbcc", vec![0; 4 * WIDTH * 263]);
    folder.run("captions a.tbcc").ok().says(&["give a.tbcy"]);
}

#[test]
fn a_write_ahead_log_is_warned_of() {
    let folder = folder_with("a.tbc", video(&places(41), SHORT));
    folder.write("a.tbc.db", DATABASE);
    folder.write("a.tbc.db-wal", "pages");
    folder.run(RUN).ok().says(&["a.tbc.db-wal may hold changes"]);
    folder.run(&format!("{RUN} --force -o a.tbc.db-wal")).fails(1, &["also an input"]);
}
