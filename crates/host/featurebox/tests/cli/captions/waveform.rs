//! The waveform in Y4M, the summary and the reports.

use line21_slicer::{Modulator, Settings, Standard};
use serde_json::{Value, json};

use super::{bt601, folder_with, modulated, pair_line, sent};
use crate::support::{Folder, y4m};

const FRAMES: usize = 36;
const NTSC: &str = "W720 H4 F30000:1001 Cmono";

/// A clip whose 10-bit rows `draw(frame, row)` gives; the others are black.
fn clip(tags: &str, depth: u32, draw: impl Fn(usize, usize) -> Option<Vec<u16>>) -> Vec<u8> {
    let rows: Vec<Vec<_>> =
        (0..FRAMES).map(|frame| (0..4).map(|y| draw(frame, y)).collect()).collect();
    y4m(tags, FRAMES, |frame, plane, x, y| {
        let row = rows[frame].get(y).and_then(Option::as_ref).filter(|_| plane == 0);
        (u32::from(row.map_or(64, |row| row[x])) << depth >> 10) as u16
    })
}

fn both_fields(frame: usize, y: usize) -> Option<Vec<u16>> {
    [1, 2].contains(&y).then(|| modulated(bt601(), sent(y as u8, frame), 720))
}

fn pairs(frames: std::ops::Range<usize>) -> String {
    frames
        .flat_map(|frame| {
            [1, 2].map(|field| pair_line(frame, field, field.into(), sent(field, frame)))
        })
        .collect()
}

#[test]
fn every_depth_and_layout_gives_the_same_pairs() {
    for (tags, depth) in [
        ("H4 Cmono", 8),
        ("H40 C411", 8),
        ("H4 C422p10", 10),
        ("H4 C420p12", 12),
        ("H4 Cmono16", 16),
    ] {
        let video = clip(&format!("W720 F30000:1001 {tags}"), depth, both_fields);
        let folder = folder_with("a.y4m", &video);
        assert_eq!(
            folder.run("captions a.y4m --format pairs").ok().text(),
            pairs(0..FRAMES),
            "{tags}"
        );
        assert_eq!(
            folder.pipe("captions - --format pairs --start 30", video).ok().text(),
            pairs(30..FRAMES)
        );
    }
}

#[test]
fn all_services_are_written_in_one_pass_and_summed_up() {
    let folder = folder_with("a.y4m", clip(NTSC, 8, both_fields));
    let words = [
        "line 21 waveform, 36 frames",
        "CC1 (60 characters), CC3",
        "row 2; 72 bytes read, 0 repaired, 0 lost",
    ];
    folder.run("captions a.y4m -o a.srt --service all").ok().says(&words);
    assert_eq!(folder.names(), ["a.cc1.srt", "a.cc3.srt", "a.y4m"]);
    folder.run("captions a.y4m --service cc2").ok().says(&["CC2 is empty", "CC1, CC3"]);
    assert_eq!(folder.run("captions a.y4m --quiet").ok().stderr, "");
}

#[test]
fn a_one_row_crop_stays_cc1_unless_the_options_say_otherwise() {
    let crop = clip("W720 H1 F30000:1001 Cmono", 8, |frame, _| both_fields(frame, 1));
    Folder::new().pipe("captions -", &crop).ok().says(&["CC1 (60", "field 1:  row 0"]);
    Folder::new().pipe("captions - --field 2", &crop).ok().says(&["field 2:  row 0"]);
    Folder::new().pipe("captions - --rows 1", &crop).fails(1, &["no row 1"]);
    let lower =
        Folder::new().pipe("captions - --rows 2-3 --format pairs", clip(NTSC, 8, both_fields)).ok();
    assert!(lower.text().lines().eq(pairs(0..FRAMES).lines().skip(1).step_by(2)));
}

#[test]
fn a_625_line_tape_keeps_its_own_time() {
    let modulator = Modulator::new(&Settings::default().with_standard(Standard::Lines625));
    let video = clip("W720 H4 F25:1 Cmono", 8, |frame, y| {
        (y == 1).then(|| modulated(modulator, sent(1, frame), 720))
    });
    let screens = Folder::new().pipe("captions -", video).ok();
    assert!(screens.text().starts_with("1\n00:00:00,080 --> "), "{}", screens.text());
}

#[test]
fn no_captions_is_explained_and_is_no_failure() {
    let cropped = y4m("W720 H480 F30000:1001 Cmono", 1, |_, _, x, _| x as u16 % 200);
    let words =
        ["no captions found", "checked: line 21 waveform in rows 0 to 31", "cropped to 480 lines"];
    assert_eq!(Folder::new().pipe("captions -", cropped).ok().says(&words).text(), "");
    let idle = clip(NTSC, 8, |_, y| (y == 1).then(|| modulated(bt601(), [0x80; 2], 720)));
    Folder::new().pipe("captions -", idle).ok().says(&["carries no text"]);
    Folder::new()
        .pipe("captions -", y4m("W16 H4 Cmono", 1, |_, _, _, _| 0))
        .ok()
        .says(&["16 samples wide"]);
}

#[test]
fn a_cut_file_keeps_its_whole_frames() {
    let video = clip(NTSC, 8, both_fields);
    let folder = folder_with("a.y4m", &video[..video.len() - 100]);
    folder.run("captions a.y4m -o a.pairs").fails(1, &["a.y4m: frame 35: truncated"]);
    assert_eq!(folder.read("a.pairs"), pairs(0..FRAMES - 1).as_bytes());
}

#[test]
fn reports_hold_every_damaged_span() {
    let damaged = |frame: usize, y: usize| match (frame, y) {
        (10..13, 2) => None,
        // A white streak over the second bit, which is 0 in a letter U.
        (20, 1) => both_fields(frame, y).map(|mut row| {
            row[302..329].fill(940);
            row
        }),
        _ => both_fields(frame, y),
    };
    let folder = folder_with("<a>.y4m", clip(NTSC, 8, damaged));
    let run = |options: &str| {
        folder
            .run(&format!("captions <a>.y4m --force --report r.json --report r.html {options}"))
            .ok();
        let report: Value = serde_json::from_slice(&folder.read("r.json")).unwrap();
        let spans = report["damaged"].as_array().unwrap().iter();
        (
            spans
                .map(|it| json!([it["kind"], it["field"], it["frame"], it["frames"]]))
                .collect::<Value>(),
            report,
        )
    };
    let (spans, report) = run("");
    assert_eq!(spans, json!([["no-signal", 2, 10, 3], ["repaired", 1, 20, 1]]));
    assert_eq!((&report["version"], &report["source"]), (&json!(1), &json!("waveform")));
    assert_eq!(
        (&report["fields"][0]["bytes_repaired"], &report["fields"][1]["bytes_lost"]),
        (&json!(1), &json!(6))
    );
    assert_eq!(run("--no-repair").0, json!([["no-signal", 2, 10, 3], ["parity", 1, 20, 1]]));

    let page = String::from_utf8(folder.read("r.html")).unwrap();
    assert!(
        page.contains("&lt;a&gt;.y4m") && page.contains("<svg") && page.contains("fails parity")
    );
    assert!(!page.contains("<a>") && !page.contains("http") && !page.contains("src="));
}
