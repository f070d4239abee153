//! The `saa7158` and `saf7167ahw` stages, and the `tv1994` preset.

use featurebox_io::{FieldOrder, Format, Frame, Layout, Ratio, Scan};

use crate::support::{Folder, read_y4m, y4m};

fn video(options: &str, input: &[u8]) -> (Format, Vec<Frame>) {
    read_y4m(&Folder::new().pipe(&format!("video - -o - {options}"), input).ok().stdout)
}

fn flat(tags: &str, levels: [u16; 3]) -> Vec<u8> {
    y4m(&format!("F25:1 {tags}"), 2, |_, plane, _, _| levels[plane])
}

/// The only value in each plane.
#[track_caller]
fn levels(frame: &Frame) -> [u16; 3] {
    [0, 1, 2].map(|index| {
        let samples = frame.samples::<u16>(index);
        assert!(samples.iter().all(|sample| *sample == samples[0]));
        samples[0]
    })
}

#[test]
fn tv1994_gives_100_hz_at_the_levels_of_its_input() {
    for tags in ["W64 H16 Ib C411", "W18 H7 Ib C420jpeg", "W1 H2 Ib C444"] {
        let (format, frames) = video("--preset tv1994", &flat(tags, [200, 90, 171]));
        assert_eq!((format.layout, format.depth, frames.len()), (Layout::Yuv444, 10, 4));
        assert_eq!(format.rate, Ratio::PAL.times(2, 1));
        assert_eq!(format.scan, Scan::Interlaced(FieldOrder::BottomFirst));
        assert!(frames.iter().all(|frame| levels(frame) == [800, 360, 684]), "{tags}");
    }
}

#[test]
fn saa7158_fields_set_the_dac_codes() {
    let input = flat("W18 H8 It C411", [200, 90, 171]);
    for (fields, due) in [
        ("yclip=0", [2 * (128 + 200), 360, 684]),
        ("uvbin=0", [800, 360, 684]),
        ("uv8bit=0", [800, 360, 680]),
        ("invuv=1", [800, 4 * 166, 4 * 85]),
        ("yuv444=1", [800, 360, 684]),
        ("zoom=24,lps=1", [800, 360, 684]),
    ] {
        let (_, frames) = video(&format!("-s saa7158:{fields}"), &input);
        assert!(frames.iter().all(|frame| levels(frame) == due), "{fields}");
    }
    let (format, frames) =
        video("-s saa7158:panel=4,grey=3", &flat("W8 H4 It C411", [200, 90, 171]));
    assert_eq!(format.width, 16);
    assert_eq!(frames[1].plane::<u16>(0).row(1), [[192; 4], [800; 4], [800; 4], [192; 4]].concat());
}

#[test]
fn saa7158_says_when_it_finds_film_and_then_keeps_every_line() {
    let luma =
        |frame: usize, x: usize, y: usize| if x / 8 == frame { 235 } else { 16 + 8 * (y % 2) };
    let sample = |frame, plane, x, y| if plane == 0 { luma(frame, x, y) as u16 } else { 128 };
    let input = y4m("W64 H32 F25:1 It C411", 6, sample);
    let run = Folder::new().pipe("video - -o - --field-order tff -s saa7158:wg=0", &input);
    let (_, frames) = read_y4m(&run.ok().says(&["film", "ABAB"]).stdout);
    let due: Vec<_> = (0..64 * 32).map(|at| 4 * luma(4, at % 64, at / 64) as u16).collect();
    assert_eq!([8, 9].map(|index| frames[index].samples::<u16>(0)), [&due; 2]);
}

#[test]
fn saa7158_names_the_block_stages_past_its_limits() {
    for size in ["W856 H2", "W720 H720", "W8 H1"] {
        let input = flat(&format!("{size} It C411"), [16, 128, 128]);
        Folder::new().pipe("video - -o - -s saa7158", input).fails(1, &["852", "lfr", "dcti"]);
    }
    Folder::new().run("video - -o - -s saa7158:panel=6").fails(2, &["multiple of 4"]);
}

#[test]
fn saf7167ahw_writes_its_dac_codes_in_every_format() {
    let red = flat("W7 H3 Ip C444", [81, 90, 240]);
    for (fields, due) in [
        ("fmtc=0", [235, 16, 15]),
        ("fmtc=1,drp=0", [235, 16, 15]),
        ("fmtc=2", [235, 16, 15]),
        ("fmtc=3", [255, 0, 0]),
        ("fmtc=0 -s rgb", [255, 0, 0]),
    ] {
        let folder = Folder::new();
        folder.pipe(&format!("video - -o out.rgb -s saf7167ahw:{fields}"), &red).ok();
        assert_eq!(folder.read("out.rgb"), due.repeat(2 * 7 * 3), "{fields}");
    }
}

#[test]
fn saf7167ahw_keeps_black_and_white_in_a_yuv_file() {
    for luma in [16, 235] {
        let (_, frames) = video("-s saf7167ahw", &flat("W8 H2 Ip C422", [luma, 128, 128]));
        assert_eq!(frames[0].bytes(), [[luma as u8; 16], [128; 16], [128; 16]]);
    }
}
