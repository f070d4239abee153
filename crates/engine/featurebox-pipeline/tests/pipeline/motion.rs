//! The motion-compensated stages, on whole scenes.

use featurebox_pipeline::{Backend, Format, Frame, Item, Layout, Pipeline, Scan};
use featurebox_testkit::{Texture, rms_error, with_noise};

use crate::support::{BFF, COLOURED, TFF, format, frame, noise, specs};

const FINE: &str = "deinterlace:method=compensated";
const CLEAN: &str = "deinterlace:method=compensated,denoise=1";
const SIZE: [usize; 2] = [96, 64];

fn pipeline(stages: &str, input: Format) -> Pipeline {
    Pipeline::new(&specs(stages), input, Backend::detect()).unwrap()
}

fn run(stages: &str, frames: &[Frame]) -> Vec<Frame> {
    pipeline(stages, *frames[0].format()).process(frames.to_vec()).unwrap()
}

fn luma(frame: &Frame) -> &[u8] {
    frame.samples(0)
}

/// Each picture as a frame, or with a scan of fields as one of them.
fn tape(pictures: &[Vec<u8>], scan: Scan) -> Vec<Frame> {
    let (format, fields) =
        (format(SIZE[0], SIZE[1], Layout::Yuv422, scan), if scan == TFF { 2 } else { 1 });
    let woven = |pictures: &[Vec<u8>]| {
        let level = |x: usize, y: usize| u16::from(pictures[y % fields][y * SIZE[0] + x]);
        frame(
            format,
            |plane, x, y| if plane == 0 { level(x, y) } else { 112 + level(2 * x, y) / 8 },
        )
    };
    pictures.chunks_exact(fields).map(woven).collect()
}

fn pan(seed: u64, count: usize) -> Vec<Vec<u8>> {
    Texture::new(seed).pan(SIZE, [1.3, 0.45], count)
}

/// Slow enough for a cut to stand out.
fn drift(seed: u64, count: usize) -> Vec<Vec<u8>> {
    Texture::new(seed).pan(SIZE, [0.4, 0.15], count)
}

/// With a smooth sky at the top, as real pictures have some smooth part.
fn skyline(mut pictures: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
    for (at, level) in pictures.iter_mut().flat_map(|picture| picture.iter_mut().enumerate()) {
        let ground = (at / SIZE[0]).saturating_sub(18).min(12);
        *level = ((usize::from(*level) * ground + 126 * (12 - ground)) / 12) as u8;
    }
    pictures
}

fn noisy(pictures: &[Vec<u8>]) -> Vec<Vec<u8>> {
    pictures.iter().zip(1..).map(|(picture, seed)| with_noise(picture, 4.0, 1, seed)).collect()
}

fn errors(made: &[Frame], truth: &[Vec<u8>]) -> Vec<f64> {
    made.iter().zip(truth).map(|(made, truth)| rms_error(luma(made), truth, SIZE[0], 8)).collect()
}

#[test]
fn a_still_comes_back_exactly_at_every_size_layout_and_depth() {
    let sizes = [(1, 1), (2, 2), (5, 3), (18, 7), (131, 20)];
    for (layout, (width, height)) in
        COLOURED.into_iter().chain([Layout::Mono]).flat_map(|it| sizes.map(|size| (it, size)))
    {
        let depth = if width % 2 == 0 { 8 } else { 10 };
        let cases = [
            (FINE, BFF, 6),
            (CLEAN, TFF, 6),
            ("denoise", BFF, 3),
            ("denoise", Scan::Progressive, 3),
            ("upconvert", Scan::Progressive, 6),
        ];
        for (stages, scan, count) in cases {
            let still = noise(format(width, height, layout, scan).with_depth(depth), 1);
            let made = run(stages, &vec![still.clone(); 3]);
            assert!(
                made.len() == count && made.iter().all(|it| it.bytes() == still.bytes()),
                "{stages} on {still:?}"
            );
        }
    }
}

#[test]
fn every_level_gives_the_same_frames_of_any_length() {
    let stages = format!("denoise:sigma=3.5 {CLEAN},rate=frame,sigma=6 upconvert");
    for (frames, layout) in (1..).zip(COLOURED) {
        let input = format(19, 9, layout, TFF);
        let made = Vec::from_iter(Backend::all().map(|backend| {
            let mut pipeline = Pipeline::new(&specs(&stages), input, backend).unwrap();
            pipeline.process((0..frames).map(|seed| noise(input, seed))).unwrap()
        }));
        assert!(made[0].len() == 2 * frames as usize && made.iter().all(|it| *it == made[0]));
    }
}

#[test]
fn nothing_shows_across_a_cut() {
    for (stages, scan, cut) in [(FINE, TFF, 7), (CLEAN, TFF, 6), ("denoise", Scan::Progressive, 5)]
    {
        let [one, other] = [2, 3].map(|seed| {
            run(stages, &tape(&noisy(&[drift(1, cut), drift(seed, 12 - cut)].concat()), scan))
        });
        assert!(one[..cut] == other[..cut] && one[cut] != other[cut], "{stages}");
    }
    let frames = tape(&[drift(1, 4), drift(2, 4)].concat(), Scan::Progressive);
    let made = run("upconvert", &frames);
    assert!(luma(&made[7]) == luma(&frames[3]) && luma(&made[5]) != luma(&frames[2]));
}

#[test]
fn a_fade_a_flash_and_a_changing_caption_stay_whole() {
    let fade =
        |time: usize, _: usize, level: u8| (usize::from(level) * (27 - time).min(24) / 24) as u8;
    let flash =
        |time: usize, _: usize, level: u8| level.saturating_add(if time == 5 { 25 } else { 0 });
    // Of full height, since no filter can know where between two rows a letter ends.
    let caption = |time: usize, at: usize, level: u8| match at % SIZE[0] / 5 {
        letter @ 7..13 => [16, 235][(letter * 7 + time * time * 3 + letter * time) / 3 % 2],
        _ => level,
    };
    // Each with the RMS error that it may add. The caption's is under 2 % of its contrast.
    let changes: [(_, &dyn Fn(_, _, _) -> u8, _); 3] =
        [("fade", &fade, 0.25), ("flash", &flash, 0.25), ("caption", &caption, 4.0)];
    for (name, change, most) in changes {
        let changed = |(time, picture): (usize, Vec<u8>)| {
            (0..).zip(picture).map(|(at, it)| change(time, at, it)).collect()
        };
        let truth: Vec<Vec<u8>> =
            skyline(pan(4, 12)).into_iter().enumerate().map(changed).collect();
        for (stages, pictures) in [(FINE, truth.clone()), (CLEAN, noisy(&truth))] {
            let [plain, ours] =
                ["deinterlace", stages].map(|it| errors(&run(it, &tape(&pictures, TFF)), &truth));
            assert!(
                ours.iter().zip(&plain).all(|(ours, plain)| *ours < plain + most),
                "{name}, {stages}: {ours:?} {plain:?}"
            );
        }
    }
}

#[test]
fn noise_is_measured_reduced_and_told_of() {
    let truth = pan(5, 8);
    for (stages, scan, said) in [
        (CLEAN, TFF, "in 8 of 8 fields"),
        (&format!("denoise {FINE}"), TFF, "in 8 of 8 fields"),
        ("denoise", Scan::Progressive, "in 8 of 8 frames"),
        (CLEAN, Scan::Progressive, "only their noise is reduced"),
    ] {
        let frames = tape(&noisy(&truth), scan);
        let mut pipeline = pipeline(stages, *frames[0].format());
        let errors = errors(&pipeline.process(frames).unwrap(), &truth);
        assert!(errors.iter().all(|&error| error < 2.6), "{stages}: {errors:?}");
        assert!(pipeline.take_notices().concat().contains(said), "{stages}");
    }
}

#[test]
fn without_noise_or_with_a_sigma_of_0_nothing_is_reduced() {
    let (clean, noisy) = (tape(&pan(6, 8), TFF), tape(&noisy(&pan(6, 8)), TFF));
    assert!(run("denoise", &clean) == clean && run(CLEAN, &clean) == run(FINE, &clean));
    assert!(run("denoise:sigma=0", &noisy) == noisy && run("denoise:sigma=4", &clean) != clean);
}

#[test]
fn upconversion_keeps_each_frame_and_shows_the_moment_after_it() {
    let truth = pan(7, 10);
    let frames = tape(&Vec::from_iter(truth.iter().step_by(2).cloned()), Scan::Progressive);
    let made = run("upconvert", &frames);
    assert_eq!(made[0].format().rate.to_string(), "50/1");
    for (time, error) in errors(&made[..9], &truth).into_iter().enumerate() {
        assert!(if time % 2 == 0 { error == 0.0 } else { error < 0.8 }, "frame {time}: {error}");
    }
}

#[test]
fn neither_the_order_of_the_jobs_nor_a_late_start_changes_a_frame() {
    let pictures = noisy(&[drift(8, 11), drift(9, 29)].concat());
    for (stages, scan) in
        [(CLEAN, TFF), ("denoise", Scan::Progressive), ("upconvert", Scan::Progressive)]
    {
        let frames = &tape(&pictures, scan)[..20];
        let (whole, input) = (run(stages, frames), *frames[0].format());

        let mut segment = pipeline(stages, input).into_segments().pop().unwrap();
        let mut items =
            Vec::from_iter(frames.iter().flat_map(|it| segment.push(it.clone()).unwrap()));
        items.extend(segment.finish().unwrap());
        let backward = items.into_iter().rev().filter_map(|item| match item {
            Item::Frame(frame) => Some(frame),
            Item::Job(job) => Some(job.run().unwrap()),
            Item::Notice(_) => None,
        });
        assert!(backward.eq(whole.iter().rev().cloned()), "{stages}");

        let mut part = pipeline(stages, input);
        let (first, ahead, each) =
            (part.run_up_from(10), part.reach().unwrap().ahead, whole.len() / 20);
        part.give_only(10 - first..12 - first);
        let made = part.process(frames[first as usize..12 + ahead].to_vec()).unwrap();
        assert!(first > 0 && made == whole[10 * each..12 * each], "{stages}");
    }
}

#[test]
fn what_cannot_be_done_is_refused_with_its_cause() {
    for (text, words) in [
        ("deinterlace:denoise=1", "needs method=compensated"),
        ("deinterlace:method=compensated,sigma=3", "denoise=1"),
        ("denoise:sigma=17", "from 0 to 16"),
        ("denoise:sigma=-1", "from 0 to 16"),
        ("denoise:sigma=much", "sigma is `much`"),
    ] {
        let message = text.parse::<featurebox_pipeline::StageSpec>().unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let refused =
        Pipeline::new(&specs("upconvert"), format(8, 8, Layout::Mono, TFF), Backend::detect());
    assert!(refused.unwrap_err().to_string().contains("put `deinterlace`"));
}
