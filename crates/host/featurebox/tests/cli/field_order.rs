//! The check of the field order against the pictures.

use featurebox_core::SplitMix64;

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

#[test]
fn whole_frames_under_an_interlaced_flag_bring_a_warning() {
    let input = tape("It", true, &pulled_down(0, 0..8, &[2]), 0);
    let run = Folder::new().pipe("video - -o -", input).ok();
    run.says(&["top field first", "warning", "--field-order progressive"]);
}

#[test]
fn sharp_edges_that_move_down_are_interlaced_only_if_they_comb() {
    let order = |(across, down): (usize, usize), is_interlaced: bool| {
        let input = y4m("W96 H96 Ip Cmono", 8, |frame, _, x, y| {
            let time = if is_interlaced { 2 * frame + y % 2 } else { frame };
            let within = |at: usize, from: usize, length| (from..from + length).contains(&at);
            let is_bar = within(x, 8 + across * time, 48) && within(y, 8 + down * time, 12);
            if is_bar { 200 } else { 30 }
        });
        Folder::new().pipe("video - -o -", input).ok()
    };
    for motion in [(0, 2), (1, 2), (2, 2), (1, 1), (2, 3)] {
        order(motion, false).says(&["field order: progressive"]);
        order(motion, true).says(&["field order: top field first"]);
    }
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

/// A picture in grey: its luma at a time, a column and a row.
type Scene<'a> = &'a dyn Fn(f64, usize, usize) -> f64;

fn order_of(tags: &str, frames: usize, is_interlaced: bool, scene: Scene) -> String {
    let scale = if tags.contains("mono10") { 4.0 } else { 1.0 };
    let input = y4m(&format!("{tags} Ip"), frames, |frame, _, x, y| {
        let time = frame as f64 + if is_interlaced { (y % 2) as f64 / 2.0 } else { 0.0 };
        (scale * scene(time, x, y).clamp(0.0, 255.0)) as u16
    });
    let said = Folder::new().pipe("video - -o - -s deinterlace", input).ok().stderr;
    said.split_once("field order: ").unwrap().1.split([' ', ',']).next().unwrap().into()
}

fn random(seed: [usize; 3]) -> f64 {
    let seed = seed.into_iter().fold(0, |all, part| all * 4099 + part as u64);
    f64::from(SplitMix64::new(seed).below(1000)) / 1000.0
}

fn waves(x: f64, y: f64) -> f64 {
    128.0 + 50.0 * (0.13 * x + 0.31 * y).sin() + 40.0 * (0.07 * x - 0.53 * y).sin()
}

fn fractal_zoom(time: f64, x: usize, y: usize) -> f64 {
    let step = 0.04 * 0.985_f64.powf(time);
    let c = (-0.7436 + (x as f64 - 48.0) * step, -0.1318 + (y as f64 - 32.0) * step);
    let orbit = std::iter::successors(Some(c), |&(re, im)| {
        (re * re + im * im < 16.0).then_some((re * re - im * im + c.0, 2.0 * re * im + c.1))
    });
    128.0 + 100.0 * (orbit.take(120).count() as f64).sin()
}

#[test]
fn what_only_resembles_combing_is_left_alone_in_a_clip_of_any_length() {
    let scenes: [(&str, Scene); 6] = [
        ("aliased detail", &fractal_zoom),
        ("sparkle", &|time, x, y| {
            let is_lit = random([time as usize, x / 2, y]) < 0.03;
            if is_lit { 230.0 } else { 200.0 * random([999, x, y]).round() }
        }),
        ("scan lines that fade in", &|time, x, y| {
            waves(x as f64, y as f64) * (0.3 + time / 30.0) + 6.0 * (y % 2) as f64
        }),
        ("dim odd rows that fade in", &|time, x, y| {
            waves(x as f64, y as f64) * (0.3 + time / 30.0) * [1.0, 0.9][y % 2]
        }),
        ("a tilt, scaled by dropping rows", &|time, x, y| {
            let row = y * 5 / 2 + time as usize;
            waves(x as f64, row as f64 / 2.5) + 12.0 * random([0, x, row])
        }),
        ("a wipe", &|time, x, y| {
            let level = if (y as f64) < 2.0 * time { 40.0 } else { 200.0 };
            level + 6.0 * random([time as usize, x, y])
        }),
    ];
    for (name, scene) in scenes {
        for (start, frames) in [(0, 20), (3, 1), (5, 2), (9, 3), (14, 5), (40, 4), (60, 8)] {
            let later: Scene = &|time, x, y| scene(time + f64::from(start), x, y);
            for tags in ["W96 H64 Cmono", "W48 H36 Cmono10"] {
                let order = order_of(tags, frames, false, later);
                assert_eq!(order, "progressive", "{name}: {frames} frames from {start}, {tags}");
            }
        }
    }
}

#[test]
fn a_fine_grating_that_drifts_is_left_alone() {
    let drifts = [0.12, 0.2, 0.33, 0.4, -0.64, 0.8];
    for (pitch, drift) in
        [1.0, 1.26, 2.0, 2.3, 4.0].into_iter().flat_map(|k| drifts.map(|v| (k, v)))
    {
        let grating: Scene =
            &|time, x, y| 128.0 + 100.0 * (pitch * y as f64 + 0.1 * x as f64 + drift * time).sin();
        let order = order_of("W96 H64 Cmono", 12, false, grating);
        assert_eq!(order, "progressive", "{pitch} radians a row, {drift} a frame");
    }
}

#[test]
fn faint_or_small_combing_is_found() {
    let scenes: [(&str, Scene); 3] = [
        ("a slow tilt", &|time, x, y| waves(x as f64, y as f64 + 2.5 * time)),
        ("a small box", &|time, x, y| {
            let is_box = (20.0..36.0).contains(&(x as f64 - 2.0 * time)) && (20..32).contains(&y);
            if is_box { 200.0 } else { 30.0 }
        }),
        ("a pan in heavy noise", &|time, x, y| {
            waves(x as f64 + 8.0 * time, y as f64) + 50.0 * (random([time as usize, x, y]) - 0.5)
        }),
    ];
    for (name, scene) in scenes {
        for tags in ["W160 H120 Cmono", "W160 H120 Cmono10"] {
            assert_eq!(order_of(tags, 6, true, scene), "top", "{name}, {tags}");
            assert_eq!(order_of(tags, 6, false, scene), "progressive", "{name}, {tags}");
        }
    }
}

#[test]
fn one_or_two_frames_need_combing_that_can_be_seen() {
    let pan: Scene = &|time, x, y| waves(x as f64 + 16.0 * time, y as f64 / 8.0);
    let snow: Scene = &|time, x, y| 255.0 * random([time as usize, x, y]);
    let stripes: Scene = &|_, x, y| (100 + x % 64) as f64 * [1.0, 0.5][y % 2];
    for frames in [1, 2] {
        let order =
            |is_interlaced, scene| order_of("W160 H120 Cmono", frames, is_interlaced, scene);
        assert_eq!(order(true, pan), "top");
        for scene in [pan, snow, stripes] {
            assert_eq!(order(false, scene), "progressive");
        }
    }
}
