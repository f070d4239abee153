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

#[test]
fn the_noise_reducing_preset_places_rows_as_the_plain_one_does() {
    // Rows so far apart count as motion, and pass as they are.
    let input =
        || y4m("W18 H5 F25:1 Ib C422", 1, |_, plane, _, y| [40 + 40 * y as u16, 128, 128][plane]);
    let [plain, reducing] =
        ["tv2000", "tv2000-nr"].map(|it| run(&format!("--preset {it}"), input()));
    assert_eq!(plain.0, reducing.0);
    let rows = |frames: &[Frame]| Vec::from_iter(frames.iter().map(|it| column(it)[..4].to_vec()));
    assert_eq!(rows(&plain.1), rows(&reducing.1));
}

#[test]
fn the_motion_preset_gives_a_frame_for_each_field_without_delay() {
    // A fade, by 8 codes a field.
    let fade = |tags| {
        y4m(tags, 4, |frame, plane, _, y| [40 + 8 * (2 * frame + y % 2) as u16, 128, 128][plane])
    };
    let (format, frames) =
        run("--preset tv2000-motion --field-order tff", fade("W32 H16 F25:1 It C411"));
    assert_eq!((format.rate, frames.len()), (Ratio::parse("50:1").unwrap(), 8));
    assert_eq!(
        column(&frames[5])[6..8].iter().map(|luma| (luma + 2) / 4).collect::<Vec<_>>(),
        [19, 20]
    );

    for size in ["W1 H1 F25:1 It C420", "W18 H5 F25:1 Ib C420"] {
        for fields in ["show=0,nr=1", "show=3,dwell=1", "zoom=1,compress=1"] {
            assert_eq!(run(&format!("-s tv2000-motion:{fields}"), fade(size)).1.len(), 8);
        }
    }
}

#[test]
fn at_its_pins_the_motion_board_puts_a_new_field_between_each_two() {
    let folder = Folder::new();
    let luma = |frame: usize, y: usize| 40 + 8 * (2 * frame + y % 2) as u16;
    folder.write(
        "in.y4m",
        y4m("W32 H16 F25:1 It C444", 3, |frame, plane, _, y| [luma(frame, y), 128, 128][plane]),
    );
    let shown = crate::sim_video::frames(&folder, "sim tv2000-motion in.y4m");
    let steps = Vec::from_iter(shown.iter().map(|field| (column(field)[8] + 2) / 4));
    assert_eq!((steps.len(), &steps[4..9]), (12, &[14, 15, 16, 17, 18][..]));
}
