//! `featurebox captions`.

mod stopping;
mod tbc;
mod text;
mod waveform;

use line21_slicer::{Modulator, Settings};

use crate::support::Folder;

/// A pop-on caption, "Hi <&>", from frame 34 to frame 90.
const SCC: &str =
    "Scenarist_SCC V1.0\n\n00:00:01;00\t9420 c8e9 20bc 263e 942f\n\n00:00:03;00\t942c\n";

fn with_parity(codes: [u8; 2]) -> [u8; 2] {
    codes.map(|code| code | u8::from(code.count_ones() % 2 == 0) << 7)
}

/// Roll-up captions on CC1 for field 1 and on CC3 for field 2.
fn sent(field: u8, frame: usize) -> [u8; 2] {
    with_parity(match frame % 12 {
        0 => [0x13 + field, 0x25],
        1 => [0x13 + field, 0x2D],
        _ => [b'A' + (frame % 26) as u8, b'0' + field],
    })
}

fn pair_line(frame: usize, field: u8, row: usize, bytes: [u8; 2]) -> String {
    format!("{frame} {field} {row} {:04x}\n", u16::from_be_bytes(bytes))
}

/// A 10-bit row.
fn modulated(modulator: Modulator, bytes: [u8; 2], width: usize) -> Vec<u16> {
    let mut row = vec![0; width];
    modulator.line(bytes, &mut row);
    row
}

fn bt601() -> Modulator {
    Modulator::new(&Settings::default())
}

fn folder_with(name: &str, bytes: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write(name, bytes);
    folder
}

#[test]
fn bad_usage_is_status_2() {
    let folder = folder_with("a.scc", SCC);
    for (options, word) in [
        ("--service cc5", "cc1 to cc4"),
        ("--rows 0-99", "64 rows"),
        ("--field 3", "--field"),
        ("--offset soon", "seconds"),
        ("--sample-rate 13", "3000000"),
        ("-o a.doc", "--format"),
        ("--service all", "-o tape.srt"),
        ("-o b.srt --report b.srt", "file of its own"),
    ] {
        folder.run(&format!("captions a.scc {options}")).fails(2, &[word]);
    }
    assert_eq!(folder.names(), ["a.scc"]);
}

#[test]
fn nothing_is_written_over() {
    let folder = folder_with("a.scc", SCC);
    folder.write("old.srt", "old");
    folder.run("captions a.scc -o a.scc --force").fails(1, &["also an input"]);
    folder.run("captions a.scc --report a.scc --force").fails(1, &["also an input"]);
    folder.run("captions a.scc -o old.srt").fails(1, &["--force"]);
    assert_eq!((folder.read("a.scc"), folder.read("old.srt")), (SCC.into(), b"old".into()));
    folder.run("captions a.scc -o old.srt --force").ok();
    assert!(folder.read("old.srt").starts_with(b"1\n00:00:01,134 --> 00:00:03,003\n"));
}

#[test]
fn a_missing_ffmpeg_is_named() {
    let folder = folder_with("tape.mkv", [0x1A, 0x45, 0xDF, 0xA3]);
    folder
        .run("captions tape.mkv -o a.srt --ffmpeg nowhere/ffmpeg")
        .fails(1, &["needs ffmpeg", "--ffmpeg"]);
    assert_eq!(folder.names(), ["tape.mkv"]);
}
