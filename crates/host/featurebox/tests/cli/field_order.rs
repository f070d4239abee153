//! The check of the field order against the pictures.

use featurebox_corpus::{Clip, Label, Matrix, generated};

use crate::scenes::{pulled_down, samples, tape, video};
use crate::support::{Folder, read_y4m, y4m};

#[test]
fn combing_overrules_a_progressive_or_missing_flag_in_files_and_pipes() {
    for (flag, is_top_first, order) in [("It", true, "(tff)"), ("Ib", false, "(bff)")] {
        // A tape often starts with a blank.
        let fields = [vec![(1, 0); 40], video(16)].concat();
        let folder = Folder::new();
        let right =
            folder.pipe("video - -o -", tape(flag, is_top_first, &fields, 4)).says(&["confirm"]);
        for lie in ["Ip", "I?"] {
            folder.write("in.y4m", tape(lie, is_top_first, &fields, 4));
            for run in [
                folder.run("video in.y4m -o -"),
                folder.pipe("video - -o -", folder.read("in.y4m")),
            ] {
                assert!(run.ok().says(&[order, "combing"]).stdout == right.stdout);
            }
        }
    }
}

#[test]
fn an_interlaced_flag_is_followed_with_a_warning_unless_the_user_overrules_it() {
    let (folder, input) = (Folder::new(), tape("It", false, &video(12), 0));
    let words = ["field order: top field first", "warning", "--field-order bff"];
    let followed = folder.pipe("video - -o -", &input).ok().says(&words);
    assert!(followed.stdout == folder.pipe("video - -o - --field-order tff", &input).stdout);
    let overruled = folder.pipe("video - -o - --field-order bff", &input).ok();
    assert!(!overruled.stderr.contains("warning"));
    assert!(
        overruled.stdout == folder.pipe("video - -o -", tape("Ib", false, &video(12), 0)).stdout
    );
}

/// 100 frames flagged top first, of which those in `wrong` are bottom first.
pub(crate) fn partly_wrong(wrong: std::ops::Range<usize>) -> Vec<u8> {
    let mut fields = video(200);
    wrong.for_each(|frame| fields.swap(2 * frame, 2 * frame + 1));
    tape("It", true, &fields, 0)
}

#[test]
fn auto_overrules_a_flag_that_is_wrong_throughout() {
    let folder = Folder::new();
    for (flag, fields, truth) in [
        ("It", video(24), "bff"),
        ("Ip", video(24), "bff"),
        ("Ib", video(24), "bff"),
        ("It", pulled_down(0, 0..12, &[2]), "progressive"),
        ("It", vec![(0, 0); 24], "tff"),
    ] {
        folder.write("in.y4m", tape(flag, false, &fields, 0));
        let right = folder.run(&format!("video in.y4m -o - --field-order {truth}")).ok().stdout;
        for input in ["in.y4m", "-"] {
            let line = format!("video {input} -o - --field-order auto");
            let run = folder.pipe(&line, folder.read("in.y4m")).ok();
            assert!(
                run.stdout == right && !run.stderr.contains("warning"),
                "{flag}: {}",
                run.stderr
            );
        }
    }
}

#[test]
fn auto_keeps_the_fields_in_time_order_where_a_flag_is_wrong_only_later() {
    let folder = Folder::new();
    folder.write("in.y4m", partly_wrong(40..80));
    let run = |part: &str| folder.run(&format!("video in.y4m -o - --field-order auto {part}")).ok();
    let copy = run("-s copy").says(&["frames 40-79 are bottom field first"]);
    // The stretch is a field late. Its first frame shows one field twice, and its last field is lost.
    let fields = [&video(81)[..], &video(159)[80..], &video(200)[160..]].concat();
    let (made, due) = (read_y4m(&copy.stdout).1, read_y4m(&tape("It", true, &fields, 0)).1);
    let luma = |frame: &featurebox_io::Frame| frame.bytes()[0].to_vec();
    let differing: Vec<_> = (0..100).filter(|&at| luma(&made[at]) != luma(&due[at])).collect();
    assert_eq!(differing, [40]);
    let parts = ["--frames 41", "--start 41 --frames 20", "--start 61"];
    assert!(parts.map(|it| read_y4m(&run(it).stdout).1).concat() == read_y4m(&run("").stdout).1);
}

#[test]
fn whole_frames_under_an_interlaced_flag_bring_a_warning() {
    let input = tape("It", true, &pulled_down(0, 0..8, &[2]), 0);
    let run = Folder::new().pipe("video - -o -", input).ok();
    run.says(&["top field first", "warning", "--field-order progressive"]);
}

#[test]
fn progressive_input_is_never_deinterlaced() {
    let moving = [pulled_down(0, 0..9, &[2]), pulled_down(1, 0..9, &[2])].concat();
    let stripes = y4m("W64 H48 Ip", 4, |_, _, _, y| if y % 2 == 0 { 16 } else { 235 });
    let inputs = [
        tape("Ip", true, &moving, 0),
        tape("I?", true, &moving, 20),
        tape("Ip", true, &[(0, 0); 12], 20),
        tape("Ip", true, &[(0, 0); 2], 0),
        stripes,
    ];
    for input in inputs {
        for stage in ["deinterlace", "film"] {
            let run = Folder::new().pipe(&format!("video - -o - -s {stage}"), &input).ok();
            let made = read_y4m(&run.says(&["field order: progressive"]).stdout).1;
            assert!(samples(&made) == samples(&read_y4m(&input).1));
        }
    }
}

/// Asserts that `video` overrules a progressive flag on a generated clip's top-first tape of `frames`.
fn assert_found(clips: &[Clip], name: &str, frames: usize) {
    let clip = clips.iter().find(|clip| clip.name == name).unwrap_or_else(|| panic!("no {name}"));
    for depth in [8, 10] {
        let clip = Clip { depth, ..clip.clone() };
        let mut tape = clip.tapes().find(|tape| tape.label == Label::TopFirst).unwrap();
        tape.frames.truncate(frames);
        let said = Folder::new().pipe("video - -o - -s deinterlace", tape.y4m('p')).ok().stderr;
        assert!(said.contains("field order: top"), "{name}, {frames} frames, {depth} bits: {said}");
    }
}

#[test]
fn combing_is_found_when_it_is_faint_or_small_or_has_few_frames() {
    let clips = generated();
    for motion in ["0 and 2", "1 and 2", "2 and 2", "1 and 1", "2 and 3"] {
        assert_found(&clips, &format!("a bar moving by {motion}, 96x96"), 8);
    }
    assert_found(&clips, "a small box, 160x120", 6);
    assert_found(&clips, "waves moving by 0 and 1.25, 160x120", 6);
    assert_found(&clips, "waves moving by 4 and 0, 160x120, noise 50", 6);
    assert_found(&clips, "waves moving by 8 and 0, 160x120", 2);
    assert_found(&clips, "waves moving by 8 and 0, 160x120", 1);
}

#[test]
fn the_generated_corpus_scores_as_the_docs_say() {
    let (program, mut matrix) = (env!("CARGO_BIN_EXE_featurebox").as_ref(), Matrix::default());
    generated().iter().for_each(|clip| matrix.score(program, clip).unwrap());
    print!("{matrix}");
    matrix.check_against_docs("Generated clips").unwrap();
}
