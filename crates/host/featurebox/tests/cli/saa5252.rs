//! The `saa5252` stage.

use featurebox_io::Frame;
use line21_slicer::{Modulator, Settings};

use crate::support::{Folder, read_y4m, y4m};

const GREY: u8 = 120;
const NTSC: &str = "W720 H486 F30000:1001 Ib C422";

/// Paints a solid block at the left of row 15 in frame 2, and erases it in frame 4.
const BLOCK: [[u8; 2]; 6] =
    [[0x80; 2], [0x94, 0x29], [0x7F, 0x80], [0x80; 2], [0x94, 0x2C], [0x80; 2]];
const SCC: &str = "Scenarist_SCC V1.0\n\n01:00:00;01\t9429 7f80 8080 942c\n";
const SHOWN: [u8; 6] = [GREY, GREY, 235, 235, GREY, GREY];

fn grey(tags: &str, frames: usize) -> Vec<u8> {
    y4m(tags, frames, |_, plane, _, _| if plane == 0 { GREY.into() } else { 100 })
}

/// A grey video with `BLOCK` on one row, and padding on another.
fn tape(block_row: usize, padded_row: Option<usize>) -> Vec<u8> {
    let modulator = Modulator::new(&Settings::default());
    y4m(NTSC, BLOCK.len(), |frame, plane, x, y| match plane {
        0 if y == block_row => modulator.sample(BLOCK[frame], x) / 4,
        0 if Some(y) == padded_row => modulator.sample([0x80; 2], x) / 4,
        0 => GREY.into(),
        _ => 100,
    })
}

fn burn(folder: &Folder, arguments: &str, input: &[u8]) -> Vec<Frame> {
    folder.write("in.y4m", input);
    read_y4m(&folder.run(&format!("video in.y4m -o - {arguments}")).ok().stdout).1
}

/// The luma in the middle of the first cell of row 15, frame by frame.
fn block(frames: &[Frame]) -> Vec<u8> {
    frames.iter().map(|frame| frame.plane::<u8>(0).row(45 + 14 * 26 + 13)[116]).collect()
}

#[test]
fn line_21_is_burnt_in_on_its_own_frame_and_the_rest_is_untouched() {
    let input = tape(1, Some(2));
    let (frames, (_, original)) = (burn(&Folder::new(), "-s saa5252", &input), read_y4m(&input));
    assert_eq!(block(&frames), SHOWN);
    assert_eq!((&frames[..2], &frames[4..]), (&original[..2], &original[4..]));
    // Three cells of 14 clocks are 47¼ samples.
    for (plane, columns, black) in [(0, 92..=139, 16), (1, 46..=69, 128)] {
        for (y, (row, was)) in frames[2]
            .plane::<u8>(plane)
            .rows()
            .zip(original[2].plane::<u8>(plane).rows())
            .enumerate()
        {
            let changed: Vec<_> = (0..row.len()).filter(|&x| row[x] != was[x]).collect();
            let expected: Vec<_> = columns.clone().filter(|_| (409..435).contains(&y)).collect();
            assert_eq!(changed, expected, "plane {plane}, row {y}");
        }
        assert_eq!(frames[2].plane::<u8>(plane).row(420)[columns.start() + 2], black);
    }
}

#[test]
fn the_fields_are_told_apart_by_their_rows() {
    let folder = Folder::new();
    for (row, other, field2, shown) in [
        (2, Some(1), 1, true),
        (2, Some(1), 0, false),
        (28, Some(29), 0, true),
        (0, None, 0, true),
        (1, None, 1, false),
    ] {
        let frames = burn(&folder, &format!("-s saa5252:field2={field2}"), &tape(row, other));
        assert_eq!(
            block(&frames),
            if shown { SHOWN } else { [GREY; 6] },
            "row {row}, field2={field2}"
        );
    }
}

#[test]
fn a_caption_file_keeps_time_at_field_rate_and_after_a_start() {
    let (folder, stage) = (Folder::new(), "-s saa5252:captions=in.scc,offset=-01:00:00;00");
    folder.write("in.scc", SCC);
    let input = grey(NTSC, 6);
    assert_eq!(block(&burn(&folder, stage, &input)), SHOWN);
    assert_eq!(block(&burn(&folder, &format!("{stage} --start 3"), &input)), SHOWN[3..]);
    let doubled = block(&burn(&folder, &format!("-s lfr {stage} --start 1"), &input));
    assert_eq!(doubled, SHOWN.map(|luma| [luma; 2])[1..].as_flattened());
    folder
        .run("video in.y4m -o /dev/null -s saa5252:captions=in.scc")
        .ok()
        .says(&["3600 s", "offset="]);
    folder
        .run("video in.y4m -o in.scc --force -s saa5252:captions=in.scc")
        .fails(1, &["also an input"]);
    assert_eq!(folder.read("in.scc"), SCC.as_bytes());
}

#[test]
fn osd_text_shows_in_every_layout_and_depth() {
    for tags in ["H480 C411", "H576 C420jpeg", "H486 Cmono", "H240 C444", "H486 C422p10"] {
        let input = grey(&format!("W720 F25:1 Ip {tags}"), 1);
        let frame = &burn(&Folder::new(), "-s saa5252:text=♪Menu,row=2,col=4", &input)[0];
        let brightest = match frame.format().depth {
            8 => 4 * u16::from(*frame.samples::<u8>(0).iter().max().unwrap()),
            _ => *frame.samples::<u16>(0).iter().max().unwrap(),
        };
        assert_eq!((*frame.format(), brightest), (read_y4m(&input).0, 940), "{tags}");
    }
}

#[test]
fn what_cannot_be_shown_is_explained() {
    let folder = Folder::new();
    let run = |stage: &str, input| folder.pipe(&format!("video - -o - -s {stage}"), input);
    run("saa5252", grey(NTSC, 1)).ok().says(&["no line 21 data", "captions=FILE"]);
    run("saa5252:ch2=1", tape(1, None)).ok().says(&["nothing to show", "ch2"]);
    run("lfr -s saa5252", grey(NTSC, 1)).fails(1, &["put this stage first"]);
    run("saa5252", grey("W1280 H720 F25:1 Ip Cmono", 1)).fails(1, &["1135x625", "crop"]);
    run("saa5252:captions=none.scc", grey(NTSC, 1)).fails(1, &["cannot read none.scc"]);
    run("saa5252:text=ü", vec![]).fails(2, &["no character `ü`"]);
    run("saa5252:offset=1", vec![]).fails(2, &["needs captions=FILE"]);
    run("saa5252:m=4", vec![]).fails(2, &["from 0 to 3"]);
}

#[test]
fn a_set_shows_the_captions_of_composite_volts_at_1h_and_at_100_hz() {
    let folder = Folder::new();
    folder.write("in.y4m", tape(4, Some(5)));
    let set =
        |options: &str| crate::sim_video::frames(&folder, &format!("sim saa5252 in.y4m {options}"));
    let block = |shown: &[Frame], x: usize, y: usize| -> Vec<u8> {
        shown.iter().map(|frame| (frame.plane::<u16>(0).row(y)[x] / 4) as u8).collect()
    };
    assert_eq!(block(&set(""), 116, 422), SHOWN);
    assert_eq!(block(&set("--set out_neg=1,h_pos=1 --frames 3"), 116, 422), SHOWN[..3]);

    // Field 1 is the second of this clip's two, and the board shows it a display field late.
    let at_100_hz = set("--set board=tv2000 --frames 3");
    assert_eq!(block(&at_100_hz, 63, 419), [&[GREY; 9][..], &[235; 3]].concat());
    let rows = at_100_hz[11].plane::<u16>(0);
    assert!((412..428).all(|y| rows.row(y) == rows.row(419)), "the block's edges are straight");
}
