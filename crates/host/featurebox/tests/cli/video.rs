//! `featurebox video`: options and stages.

use featurebox_io::{FieldOrder, Layout, Ratio, Scan};

use crate::support::{Folder, Outcome, read_y4m, y4m};

/// A busy interlaced picture that differs in every frame.
pub(crate) fn tape(frames: usize) -> Vec<u8> {
    let sample =
        |frame, plane, x, y| ((frame * 31 + plane * 59 + x * x + y * 17) % 220 + 16) as u16;
    y4m("W70 H12 F30000:1001 Ib A8:9 C411", frames, sample)
}

#[test]
fn copy_changes_nothing() {
    let tags = "W19 H11 F30000:1001 Ib A8:9 C420paldv XCOLORRANGE=FULL";
    let input = y4m(tags, 3, |frame, plane, x, y| (frame + plane + x * y) as u16);
    let copied = Folder::new().pipe("video - -o - -s copy", &input).ok();
    assert_eq!(read_y4m(&copied.stdout), read_y4m(&input));
}

#[test]
fn the_default_is_progressive_444_at_field_rate() {
    let folder = Folder::new();
    let restored = folder.pipe("video - -o -", tape(3)).ok().says(&["bff", "wrote 6 frames"]);
    let (format, frames) = read_y4m(&restored.stdout);
    assert_eq!((format.layout, format.scan, frames.len()), (Layout::Yuv444, Scan::Progressive, 6));
    assert_eq!((Some(format.rate), format.aspect), (Ratio::new(60_000, 1001), Ratio::new(8, 9)));
    let quiet = folder.pipe("video - -o - --preset restore --quiet", tape(3)).ok();
    assert_eq!((quiet.stdout, &*quiet.stderr), (restored.stdout, ""));
}

#[test]
fn threads_and_simd_levels_change_no_bit() {
    let folder = Folder::new();
    folder.write("in.y4m", tape(40));
    for stages in ["", "-s lfr -s dcti -s peaking", "-s crop:top=1 -s film -s zoom --compare"] {
        let line = |threads| format!("video in.y4m -o - {stages} --threads {threads}");
        let alone =
            Outcome::of(folder.command(&line(1)).env("FEATUREBOX_BACKEND", "baseline"), &[]).ok();
        for threads in [1, 2, 7, 100_000] {
            assert!(folder.run(&line(threads)).ok().stdout == alone.stdout, "{}", line(threads));
        }
    }
}

#[test]
fn stages_in_one_run_equal_runs_of_one_stage() {
    let folder = Folder::new();
    let step = |video, stage| folder.pipe(&format!("video - -o - -s {stage}"), video).ok().stdout;
    let in_turn = ["lfr", "dcti", "peaking"].into_iter().fold(tape(2), step);
    assert!(step(tape(2), "lfr -s dcti -s peaking") == in_turn);
}

#[test]
fn start_and_frames_pick_a_part_of_a_file_or_a_pipe() {
    let (folder, (_, all)) = (Folder::new(), read_y4m(&tape(6)));
    folder.write("in.y4m", tape(6));
    for input in ["in.y4m", "-"] {
        let run = |part| folder.pipe(&format!("video {input} -o - -s copy {part}"), tape(6));
        assert_eq!(read_y4m(&run("--start 2 --frames 3").ok().stdout).1, all[2..5]);
        assert_eq!(read_y4m(&run("--start 4 --frames 9").ok().stdout).1, all[4..]);
        run("--start 7").fails(1, &["--start 7", "6 frames"]);
    }
}

#[test]
fn field_order_overrides_the_flag() {
    let folder = Folder::new();
    let run = |line: &str| folder.pipe(&format!("video - -o - {line}"), tape(1)).ok();
    let (_, flagged) = read_y4m(&run("-s lfr").stdout);
    let (_, told) = read_y4m(&run("-s lfr --field-order tff").says(&["--field-order"]).stdout);
    assert_eq!([&told[1], &told[0]], [&flagged[0], &flagged[1]]);
    assert_eq!(read_y4m(&run("-s lfr --field-order progressive").stdout).1.len(), 1);
    let (retagged, _) = read_y4m(&run("-s copy --field-order tff").stdout);
    assert_eq!(retagged.scan, Scan::Interlaced(FieldOrder::TopFirst));
}

#[test]
fn compare_puts_the_input_of_the_same_moment_on_the_left() {
    let folder = Folder::new();
    let run = |line| read_y4m(&folder.pipe(&format!("video - -o - {line}"), tape(3)).ok().stdout);
    let (_, before) = run("-s copy --chroma 444");
    let (_, after) = run("-s deinterlace -s crop:left=4,bottom=2 --chroma 444");
    let (format, both) = run("-s deinterlace -s crop:left=4,bottom=2 --compare");
    assert_eq!((format.width, format.height, both.len()), (136, 12, 6));
    for (number, frame) in both.iter().enumerate() {
        for (plane, black) in [16_u8, 128, 128].into_iter().enumerate() {
            for (y, row) in frame.plane::<u8>(plane).rows().enumerate() {
                let right = if y < 10 { after[number].plane(plane).row(y) } else { &[black; 66] };
                assert_eq!(row, [before[number / 2].plane(plane).row(y), right].concat());
            }
        }
    }
}

#[test]
fn rgb_outputs_are_full_range() {
    let folder = Folder::new();
    let black_and_white = y4m("W2 H1 Ip C444", 1, |_, plane, x, _| [[16, 235][x], 128, 128][plane]);
    folder.pipe("video - -o out.rgb -s rgb", &black_and_white).ok();
    assert_eq!(folder.read("out.rgb"), [0, 0, 0, 255, 255, 255]);
    folder.pipe("video - -o out.ppm -s copy", &black_and_white).ok();
    assert!(folder.read("out.ppm").ends_with(&folder.read("out.rgb")));
}

#[test]
fn bad_usage_is_status_2_and_writes_nothing() {
    let folder = Folder::new();
    folder.write("in.y4m", tape(1));
    for (options, word) in [
        ("-s blur", "the stages are"),
        ("-s peaking:pk_alpha=8", "0 to 7"),
        ("--preset vivid", "the presets are"),
        ("--preset restore -s lfr", "cannot be used with"),
        ("--threads 0", "--threads"),
        ("--field-order top", "tff"),
        ("--chroma 410", "411"),
    ] {
        folder.run(&format!("video in.y4m -o out.y4m {options}")).fails(2, &[word]);
    }
    folder.run("video in.y4m").fails(2, &["--output"]);
    let mut command = folder.command("video in.y4m -o out.y4m");
    Outcome::of(command.env("FEATUREBOX_BACKEND", "mmx"), &[]).fails(2, &["mmx", "baseline"]);
    assert_eq!(folder.names(), ["in.y4m"]);
}

#[test]
fn the_help_lists_stages_presets_and_fields() {
    let folder = Folder::new();
    let help = folder.run("video --help").ok();
    assert!(
        ["lfr", "saa7158", "tv2000", "--help-stages"].iter().all(|it| help.text().contains(it))
    );
    assert!(folder.run("video --help-stages").ok().text().contains("dcti_gain=4"));
    assert!(folder.run("video --help-stages crop").ok().text().starts_with("crop: "));
    folder.run("video --help-stages blur").fails(2, &["the stages are"]);
}

#[test]
fn untagged_video_has_the_matrix_of_its_size_before_any_stage() {
    for (size, stages, red) in [
        ("W1280 H2", "-s copy", 191),
        ("W1280 H2", "-s crop:right=1000", 191),
        ("W720 H2", "-s copy --compare", 175),
    ] {
        let (folder, codes) = (Folder::new(), [51, 109, 212]);
        let input = y4m(&format!("{size} F25:1 Ip C444"), 1, |_, plane, _, _| codes[plane]);
        folder.pipe(&format!("video - -o a.rgb {stages}"), input).ok();
        assert_eq!(folder.read("a.rgb")[0], red, "{size} {stages}");
    }
}
