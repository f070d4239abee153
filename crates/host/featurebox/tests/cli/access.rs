//! What `--access` and `--aspect` do to the pictures.

use featurebox_io::{FieldOrder, Format, Frame, Scan};
use line21_slicer::{Modulator, Settings};

use crate::support::{Folder, read_y4m, y4m};

/// A tape whose rows are numbered by their level, with line 21 on any `data_row`.
fn tape(tags: &str, data_row: Option<usize>) -> Vec<u8> {
    let mut line = [0_u8; 720];
    Modulator::new(&Settings::default()).line([0xC1, 0xC2], &mut line);
    y4m(&format!("F30000:1001 {tags}"), if data_row.is_some() { 8 } else { 1 }, |_, plane, x, y| {
        match plane {
            0 if Some(y) == data_row => line[x].into(),
            0 => level(y).into(),
            _ => 90,
        }
    })
}

const fn level(row: usize) -> u8 {
    20 + (row % 200) as u8
}

fn copy(input: Vec<u8>, options: &str) -> (Format, Vec<Frame>) {
    let folder = Folder::new();
    folder.write("in.y4m", input);
    read_y4m(&folder.run(&format!("video in.y4m -o - -s copy {options}")).ok().stdout)
}

fn shape(format: Format) -> Option<String> {
    Some(format.aspect?.times(format.width as u32, format.height as u32).to_string())
}

#[test]
fn the_cut_keeps_each_row_in_its_field() {
    for (tags, height, top) in
        [("H486 C422", 480, 4), ("H486 C420mpeg2", 480, 4), ("H608", 576, 32), ("H576", 576, 0)]
    {
        let (format, frames) = copy(tape(&format!("W720 Ib {tags}"), None), "--access");
        assert_eq!(
            (format.height, format.scan),
            (height, Scan::Interlaced(FieldOrder::BottomFirst))
        );
        let levels = frames[0].plane::<u8>(0).rows().map(|row| row[0]);
        assert!(levels.eq((top..top + height).map(level)), "{tags}");
    }
}

#[test]
fn line_21_is_made_black_where_the_cut_leaves_it() {
    for (height, data_row, black_rows) in [(486, 1, 0), (486, 5, 2), (480, 1, 2)] {
        let input = tape(&format!("W720 H{height} Ib C422"), Some(data_row));
        let frame = copy(input, "--access").1.remove(0);
        for (plane, black) in [(0, 16), (1, 128)] {
            let rows = frame.plane::<u8>(plane).rows();
            assert_eq!(
                rows.take_while(|row| row.iter().all(|&it| it == black)).count(),
                black_rows
            );
        }
        assert!(frame.plane::<u8>(0).rows().all(|row| row.iter().all(|&it| it == row[0])));
    }
}

#[test]
fn the_aspect_ratio_is_that_of_television_unless_something_says_otherwise() {
    for (tags, options, expected) in [
        ("W720 H486", "--access", Some("4/3")),
        ("W720 H486 A1:1", "--access", Some("4/3")),
        ("W720 H486 A9:10", "--access", Some("4/3")),
        ("W720 H486 A10:11", "--access", Some("15/11")),
        ("W720 H576 A64:45", "--access", Some("16/9")),
        ("W360 H480 A1:1", "--access", Some("3/4")),
        ("W64 H48", "--access", None),
        ("W720 H486", "", None),
        ("W720 H486", "--access --aspect 16:9", Some("16/9")),
        ("W720 H480 A8:9", "-s crop:left=16 --aspect 4:3", Some("4/3")),
        ("W64 H48", "--aspect 1.85", Some("37/20")),
        ("W64 H48", "--aspect 3:2 --compare", Some("3/1")),
    ] {
        let format = copy(tape(tags, None), options).0;
        assert_eq!(shape(format).as_deref(), expected, "{tags} {options}");
    }
    for aspect in ["wide", "4:0", "100:1", "nan"] {
        Folder::new().run(&format!("video in.y4m -o - --aspect {aspect}")).fails(2, &["4:3"]);
    }
}

#[test]
fn captions_that_cannot_be_carried_over_are_mentioned() {
    let input = tape("W720 H486 Ib C422", Some(1));
    Folder::new().pipe("video - -o - -s copy --access", input).ok().says(&["captions: a pipe"]);
}

#[test]
fn a_tbc_file_is_sent_to_its_decoder() {
    let folder = Folder::new();
    folder.write("tape.tbc", [0; 99]);
    for line in ["video tape.tbc -o tape.mkv", "cadence tape.tbc"] {
        folder.run(line).fails(1, &["tape.tbc", "ld-chroma-decoder"]);
    }
}
