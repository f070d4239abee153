//! `featurebox sim` on a video.

use featurebox_io::{Frame, Scan};

use crate::support::{Folder, read_y4m, y4m};

/// Luma that differs in every frame, row and column, over a colour.
pub(crate) fn pattern(tags: &str, frames: usize) -> Vec<u8> {
    y4m(tags, frames, |frame, plane, x, y| [40 + 50 * frame + 9 * y + x, 100, 170][plane] as u16)
}

pub(crate) fn frames(folder: &Folder, line: &str) -> Vec<Frame> {
    read_y4m(&folder.run(&format!("{line} -o -")).ok().stdout).1
}

fn luma(frame: &Frame, row: usize) -> &[u16] {
    frame.plane(0).row(row)
}

#[test]
fn a_100_hz_set_shows_each_field_twice_with_the_codes_of_the_stage() {
    for (name, tags) in [("tv2000", "F25:1 It"), ("saa4977h", "F30000:1001 Ib")] {
        let folder = Folder::new();
        folder.write("in.y4m", pattern(&format!("W16 H8 {tags} C444"), 2));
        let shown = frames(&folder, &format!("sim {name} in.y4m --set pk_beta=3"));
        let order = if tags.ends_with('t') { "tff" } else { "bff" };
        let line = format!("video in.y4m -s saa4977h:pk_beta=3 --field-order {order}");
        let (stage, format) = (frames(&folder, &line), shown[0].format());
        assert_eq!((shown.len(), format.scan), (8, Scan::Progressive));
        assert_eq!(format.rate, stage[0].format().rate.times(2, 1));
        for (number, field) in shown.iter().enumerate() {
            // Wherever a field's lines start, they cover the odd rows.
            for (plane, row) in (0..3).flat_map(|plane| [1, 3, 5, 7].map(|row| (plane, row))) {
                let [got, due] =
                    [field, &stage[number / 2]].map(|it| it.plane::<u16>(plane).row(row));
                assert_eq!(got, due, "{name}: field {number}, row {row}");
            }
        }
    }
}

#[test]
fn tv1994_at_its_pins_shows_the_fields_of_its_stage() {
    for (tags, first_row) in [("F25:1 It", 0), ("F30000:1001 Ib", 1)] {
        let folder = Folder::new();
        folder.write("in.y4m", pattern(&format!("W16 H8 {tags} C411"), 2));
        let fields = "gain=0,av_w_med=0,wg=1,bp=0,coring=0,film=off";
        let shown = frames(&folder, &format!("sim tv1994 in.y4m --set {fields}"));
        let stage = frames(&folder, &format!("video in.y4m -s saa7158:{fields}"));
        assert_eq!((shown.len(), stage.len()), (8, 4));
        // The last field is made with the next one, which only the pins have.
        for (number, field) in shown.iter().enumerate().take(7) {
            let rows = ((number + first_row) % 2..8).step_by(2);
            for (plane, row) in rows.flat_map(|row| [0, 1, 2].map(|plane| (plane, row))) {
                let [got, due] =
                    [field, &stage[number / 2]].map(|it| it.plane::<u16>(plane).row(row));
                assert_eq!(got, due, "{tags}: field {number}, row {row}");
            }
        }
    }
}

#[test]
fn the_picture_follows_the_deflection_pulses() {
    let folder = Folder::new();
    folder.write("in.y4m", pattern("W16 H8 F25:1 It C444", 1));
    let [plain, moved] = ["", "--set hdfl_start=1,vdfl_start=2"]
        .map(|set| frames(&folder, &format!("sim saa4977h in.y4m {set}")));
    assert_eq!(luma(&moved[0], 1)[..12], luma(&plain[0], 3)[4..]);
    folder
        .run("sim saa4977h in.y4m -o out.y4m --set vdfl_stop=0")
        .fails(1, &["VDFL gave no pulse"]);
    assert_eq!(folder.names(), ["in.y4m"]);
}

#[test]
fn the_saa7158_passes_a_video_and_zooms_it() {
    let folder = Folder::new();
    folder.write("in.y4m", pattern("W18 H7 F25:1 Ib C422", 2));
    for set in ["", "--set bln_d=3,inv_re1=1,uvbin=0", "--set yuv444=1"] {
        for (number, frame) in (0..).zip(frames(&folder, &format!("sim saa7158 in.y4m {set}"))) {
            let due = (0..7).flat_map(|y| (0..18).map(move |x| 4 * (40 + 50 * number + 9 * y + x)));
            assert_eq!(frame.samples::<u16>(0), Vec::from_iter(due), "{set}");
            assert_eq!([1, 2].map(|plane| frame.samples::<u16>(plane)[40]), [400, 680], "{set}");
        }
    }
    // Twice the height: four lines of a field span less than two of the input's.
    let zoomed = &frames(&folder, "sim saa7158 in.y4m --set zoom=16")[0];
    assert_eq!(luma(zoomed, 6)[0] - luma(zoomed, 2)[0], 4 * 18);
}

#[test]
fn a_trace_from_power_up_is_a_stimulus_for_the_same_run() {
    let folder = Folder::new();
    folder.write("in.y4m", pattern("W16 H4 F25:1 It C422", 1));
    folder.run("sim saa7158 in.y4m -o out.y4m --trace pins.vcd --trace-for 2000").ok();
    folder.run("sim saa7158 pins.vcd -o again.vcd --set uv8bit=1,uvbin=1,yclip=1,field1=1").ok();
    assert_eq!(folder.read("pins.vcd"), folder.read("again.vcd"));

    folder.run("sim saa7158 in.y4m -o - --trace part.vcd --trace-from 1us --trace-for 2").ok();
    let part = String::from_utf8(folder.read("part.vcd")).unwrap();
    let times: Vec<_> = part.lines().filter(|line| line.starts_with('#')).collect();
    assert_eq!((times[0], times.len()), (&*format!("#{}", 27 * 37_037), 5));
    folder.run("sim saa7158 in.y4m -o - --trace late.vcd --trace-from 1s").ok().says(&["empty"]);
}

#[test]
fn a_video_streams_and_its_whole_frames_outlast_a_fault() {
    let (folder, video) = (Folder::new(), pattern("W16 H4 F25:1 It C422", 3));
    let piped = folder.pipe("sim saa7158 - -o - --format y4m --frames 2", &video).ok();
    assert_eq!(read_y4m(&piped.stdout).1.len(), 2);
    folder.pipe("sim saa7158 - -o -", &video).fails(1, &["--format y4m"]);
    let cut = &video[..video.len() - 9];
    folder.pipe("sim saa7158 - -o out.y4m", cut).fails(1, &["out.y4m holds only the 2 frames"]);
    assert_eq!(folder.read("out.y4m"), piped.stdout);
}

#[test]
fn a_video_that_a_model_cannot_take_is_refused_and_no_input_is_written_over() {
    let folder = Folder::new();
    for (name, tags, cause) in [
        ("tv2000", "W856 H4 F25:1", "856x4 is over the 852x576"),
        ("tv2000", "W8 H488 F30:1", "over the 852x486"),
        ("tv2000", "W8 H4 F50:1", "50.00 frames a second"),
        ("saa7158", "W856 H4 F25:1", "line memory"),
        ("saf7167ahw --set vclk_khz=1000,pclk_khz=80000", "W256 H4 F25:1", "20480 pixels"),
        ("saa5252", "W8 H4 F25:1", "525-line"),
    ] {
        folder.write("in.y4m", y4m(tags, 1, |_, _, _, _| 99));
        folder.run(&format!("sim {name} in.y4m -o out.y4m")).fails(1, &["in.y4m", cause]);
    }
    folder.write("desk.y4m", folder.read("in.y4m"));
    for (rest, status, cause) in [
        ("saa7158 in.y4m -o in.y4m --force", 1, "also an input"),
        ("saf7167ahw in.y4m -o desk.y4m --graphics desk.y4m --force", 1, "also an input"),
        ("saa7158 in.y4m -o out.y4m --graphics desk.y4m", 2, "no input for graphics"),
        ("saa7158 in.y4m -o out.y4m --trace in.y4m", 2, ".vcd"),
        ("saa7158 in.y4m -o out.vcd", 2, "--trace"),
        ("saa7158 in.y4m -o out.mkv --format y4m", 2, "a .y4m file"),
        ("saa7158 in.csv -o out.csv --trace pins.vcd", 2, "for a video"),
        ("saf7167ahw in.y4m -o out.y4m --set vclk=1", 2, "vclk_khz"),
    ] {
        folder.run(&format!("sim {rest}")).fails(status, &[cause]);
    }
    assert_eq!(folder.names(), ["desk.y4m", "in.y4m"]);
}
