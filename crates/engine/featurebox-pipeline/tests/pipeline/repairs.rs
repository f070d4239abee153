//! The repairs of a tape, as stages.

use featurebox_pipeline::{Backend, Format, Frame, Layout, Pipeline, Range};
use featurebox_testkit::Texture;

use crate::support::{TFF, format, frame, noise, rows, specs};

const ALL: &str = "headswitch dejitter dropouts align";

/// A pan in black borders. A worn one has every fault, but for none in the frames before `worn_from`.
fn tape(format: Format, frames: usize, worn_from: usize) -> Vec<Frame> {
    let (texture, unit) = (Texture::new(1), f64::from(1 << (format.depth - 8)));
    let span = format.layout.subsampling().map_or(1, |(across, _)| across);
    let picture = |time: usize| {
        let wear = f64::from(u8::from(time >= worn_from));
        frame(format, |plane, x, y| {
            let torn = if y + 6 >= format.height { 15.0 } else { 0.0 };
            let late = wear * (torn + (((y * y * 37 + time * y * 91) % 101) as f64 / 50.0 - 1.0));
            let (x, is_lost) = (x * if plane == 0 { 1 } else { span }, y == 10 + time * 19 % 45);
            let (at, down, panned) = (x as f64 - late, y as f64, time as f64);
            let lit = (at.min(format.width as f64 - at) / 2.0 - 3.0).clamp(0.0, 1.0);
            let level = match plane {
                0 if is_lost && wear > 0.0 && (40..90).contains(&x) => 235.0,
                0 => 16.0 + lit * (texture.level(at + panned, down / 2.0) - 16.0),
                _ => 64.0 + texture.level(at + panned - 3.0 * wear, down / 2.0 - wear) / 2.0,
            };
            (level * unit).round() as u16
        })
    };
    (0..frames).map(picture).collect()
}

fn run(stages: &str, video: &[Frame]) -> (Vec<Frame>, Vec<String>) {
    let mut pipeline =
        Pipeline::new(&specs(stages), *video[0].format(), Backend::detect()).unwrap();
    (pipeline.process(video.to_vec()).unwrap(), pipeline.take_notices())
}

#[test]
fn a_sound_tape_passes_unchanged_and_each_stage_says_so() {
    for (layout, depth) in [(Layout::Yuv422, 10), (Layout::Yuv411, 8), (Layout::Mono, 8)] {
        let video = tape(format(192, 96, layout, TFF).with_depth(depth), 5, usize::MAX);
        let (made, notices) = run(ALL, &video);
        assert!(made == video, "{layout}");
        assert_eq!(
            notices,
            [
                "headswitch: no torn rows were found in 5 frames",
                "dejitter: no jitter was found in 5 frames",
                "dropouts: none were found in 5 frames",
                "align: no shift of the chroma was found in 5 frames",
            ]
        );
    }
}

#[test]
fn a_worn_tape_comes_near_the_sound_one() {
    for (layout, depth) in [(Layout::Yuv422, 8), (Layout::Yuv444, 10)] {
        let format = format(192, 96, layout, TFF).with_depth(depth);
        let ((made, notices), sound) = (run(ALL, &tape(format, 6, 0)), tape(format, 6, usize::MAX));
        for plane in 0..3 {
            let [made, sound] = [&made, &sound].map(|it| rows(&it[3], plane)[4..84].concat());
            let error =
                made.iter().zip(&sound).map(|(a, b)| u32::from(a.abs_diff(*b))).sum::<u32>();
            assert!(
                f64::from(error >> (depth - 8)) < 0.6 * made.len() as f64,
                "{plane}: {error} {notices:?}"
            );
        }
        assert!(rows(&made[3], 0)[90..].concat().iter().all(|&it| it == 16 << (depth - 8)));
        assert!(notices.iter().all(|it| it.ends_with(" in 6 of 6 frames")), "{notices:?}");
        assert!(notices[2].starts_with("dropouts: concealed 6 streaks"), "{notices:?}");
    }
}

#[test]
fn a_part_is_as_in_the_whole_and_only_its_frames_are_counted() {
    let video = tape(format(160, 64, Layout::Yuv411, TFF), 116, 12);
    for stage in ALL.split(' ') {
        let mut part = Pipeline::new(&specs(stage), *video[0].format(), Backend::detect()).unwrap();
        let (from, ahead) = (part.run_up_from(102), part.reach().unwrap().ahead);
        part.give_only(102 - from..104 - from);
        let made = part.process(video[from as usize..104 + ahead].to_vec()).unwrap();
        assert!(from > 0 && made == run(stage, &video).0[102..104], "{stage}");
        assert!(part.take_notices()[0].contains(" in 2 of 2 frames"), "{stage}");
    }
}

#[test]
fn an_override_replaces_the_measure() {
    let video = [noise(format(16, 12, Layout::Yuv422, TFF).with_range(Range::Full), 1)];
    let (made, notices) = run("align:across=4,down=1 headswitch:rows=2", &video);
    let [before, after] = [&video[0], &made[0]].map(|frame| rows(frame, 1));
    assert_eq!(after[3][..6], before[5][2..]);
    assert_eq!(
        [&rows(&made[0], 0)[10][..], &after[11]].concat(),
        [[0; 16].as_slice(), &[128; 8]].concat()
    );
    assert_eq!(
        notices[0],
        "align: moved back chroma that lay at across=4.0,down=1 in 1 of 1 frame"
    );

    let worn = tape(format(192, 96, Layout::Yuv422, TFF), 3, 0);
    assert!(run("headswitch:rows=0 dropouts:threshold=200 align:across=0,down=0", &worn).0 == worn);
    assert!(run("dejitter:rms=1", &video).1[0].contains(" in 1 of 1 frame"));
    for bad in ["align:across=left", "dejitter:rms=0", "headswitch:rows=-1", "dropouts:threshold=0"]
    {
        let error = bad.parse::<featurebox_pipeline::StageSpec>().unwrap_err().to_string();
        assert!(error.contains("but must be from"), "{error}");
    }
}
