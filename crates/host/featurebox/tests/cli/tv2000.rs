//! The `saa4977h` stage and the `tv2000` preset.

use featurebox_io::{FieldOrder, Format, Frame, Layout, Ratio, Scan};

use crate::support::{Folder, read_y4m, y4m};

fn run(options: &str, input: Vec<u8>) -> (Format, Vec<Frame>) {
    read_y4m(&Folder::new().pipe(&format!("video - -o - {options}"), input).ok().stdout)
}

fn column(frame: &Frame) -> Vec<u16> {
    frame.plane::<u16>(0).rows().map(|row| row[0] / 4).collect()
}

/// One frame in which each row's luma is 20 plus its number.
fn numbered_rows(tags: &str) -> Vec<u8> {
    y4m(tags, 1, |_, plane, _, y| if plane == 0 { 20 + y as u16 } else { 128 })
}

#[test]
fn stage_shows_each_field_twice_in_time_order() {
    let (format, frames) = run("-s saa4977h", numbered_rows("W16 H4 F30000:1001 Ib C411"));
    assert_eq!(
        (format.layout, format.depth, format.rate),
        (Layout::Yuv444, 10, Ratio::parse("60000:1001").unwrap())
    );
    assert_eq!(format.scan, Scan::Interlaced(FieldOrder::BottomFirst));
    assert_eq!(frames.iter().map(column).collect::<Vec<_>>(), [[21, 21, 23, 23], [20, 20, 22, 22]]);
}

#[test]
fn preset_keeps_levels_and_puts_each_row_in_its_place() {
    let (_, frames) = run("--preset tv2000", numbered_rows("W16 H6 F25:1 It C422"));
    let due = [[20, 20, 22, 22, 24, 24], [21, 21, 21, 23, 23, 25]];
    assert_eq!(frames.iter().map(column).collect::<Vec<_>>(), due);
}

#[test]
fn stage_takes_any_size_that_the_memory_holds() {
    for size in ["W1 H1", "W18 H5", "W852 H576"] {
        let input =
            y4m(&format!("{size} F25:1 It C420"), 1, |_, plane, _, _| [100, 60, 200][plane]);
        let (format, frames) = run("-s saa4977h:output_range=0,pk_beta=7,dcti_gain=7", input);
        assert_eq!(format!("W{} H{}", format.width, format.height), size);
        for (plane, code) in [456, 240, 800].into_iter().enumerate() {
            assert!(frames[1].samples::<u16>(plane).iter().all(|&found| found == code), "{size}");
        }
    }
    let outcome =
        Folder::new().pipe("video - -o - -s saa4977h", numbered_rows("W856 H2 F25:1 It C411"));
    outcome.fails(1, &["852x576", "dcti", "peaking"]);
}

#[test]
fn stage_compresses_between_side_panels() {
    let stage = "-s saa4977h:compress=1,sidepanel_start=152,sidepanel_stop=140,overlay_y=50";
    let (format, frames) = run(stage, numbered_rows("W64 H2 F25:1 It A1:1 C411"));
    assert_eq!(format.aspect, Ratio::parse("4:3"));
    assert_eq!(frames[0].plane::<u16>(0).row(0), [&[200; 8][..], &[80; 48], &[200; 8]].concat());
}

#[test]
fn stage_says_when_a_field_has_no_effect() {
    let outcome = Folder::new()
        .pipe("video - -o - -s saa4977h:agc_y=9", numbered_rows("W8 H2 F25:1 It C411"));
    outcome.ok().says(&["agc_y changes no sample"]);
}

#[test]
fn stage_takes_blanking_but_places_the_picture_itself() {
    let options = "-s saa4977h:vbda_stop=19,hbda_start=146,we_top=3";
    let (_, frames) = run(options, numbered_rows("W8 H4 F25:1 It C411"));
    assert_eq!(column(&frames[0]), [16, 16, 22, 22]);
    assert_eq!(frames[0].plane::<u16>(0).row(3), [88, 88, 88, 88, 64, 64, 64, 64]);
}
