//! The `film` stage and the `cadence` command.

use featurebox_core::SplitMix64;
use serde_json::{Value, json};

use crate::scenes::{Shot, pulled_down, sample, samples, tape, whole_frames};
use crate::support::{Folder, read_y4m, y4m};

const NTSC: &str = "F30000:1001";

/// The output's rate and frames.
fn film(input: &[u8]) -> (String, Vec<Vec<u8>>) {
    let (format, frames) = read_y4m(&Folder::new().pipe("video - -o - -s film", input).ok().stdout);
    (format.rate.to_string(), samples(&frames))
}

/// The pictures of which `fields` holds both fields.
fn intact(fields: &[Shot]) -> Vec<Shot> {
    fields.chunk_by(|a, b| a == b).filter(|held| held.len() > 1).map(|held| held[0]).collect()
}

fn report(input: &[u8]) -> Value {
    serde_json::from_slice(&Folder::new().pipe("cadence - --json", input).ok().stdout).unwrap()
}

/// Film that was cut after its telecine, at frames, so that each edit breaks the cadence.
fn edited(pattern: &[usize]) -> Vec<Shot> {
    let cuts = [(0, 22), (1, 19), (4, 30), (3, 27), (2, 26), (6, 24)];
    let piece = |(scene, (start, end))| pulled_down(scene, 0..20, pattern)[start..end].to_vec();
    cuts.into_iter().enumerate().flat_map(piece).collect()
}

#[test]
fn three_two_gives_the_original_frames_from_any_phase() {
    let all = pulled_down(0, 0..24, &[2, 3]);
    for (skipped, tags) in ["It", "Ib C411", "Ip C422p10", "It", "I?"].into_iter().enumerate() {
        let fields = &all[2 * skipped..][..50];
        let (rate, made) = film(&tape(&format!("{NTSC} {tags}"), !tags.contains("Ib"), fields, 0));
        let expected = samples(&whole_frames(tags, &intact(fields)));
        assert_eq!((rate.as_str(), made.len()), ("24000/1001", 20));
        assert!(made.windows(expected.len()).any(|run| run == expected), "{skipped} skipped");
    }
}

#[test]
fn two_two_gives_the_original_frames_in_either_phase_and_at_either_rate() {
    let all = pulled_down(0, 0..16, &[2]);
    for (shift, tag, rate) in [(0, "F25:1", "25/1"), (1, "F25:1", "25/1"), (1, NTSC, "30000/1001")]
    {
        let fields = &all[shift..][..30];
        let (found, made) = film(&tape(&format!("{tag} It"), true, fields, 0));
        assert_eq!((found.as_str(), made.len()), (rate, 15));
        assert!(made[shift..] == samples(&whole_frames("Ip", &intact(fields))));
    }
}

#[test]
fn edits_lose_no_whole_frame_and_no_time() {
    for (rate, pattern, fields_to_a_frame) in [("F25:1", &[2][..], 2.0), (NTSC, &[2, 3], 2.5)] {
        let fields = edited(pattern);
        let (_, made) = film(&tape(&format!("{rate} It"), true, &fields, 0));
        assert!((made.len() as f64 - fields.len() as f64 / fields_to_a_frame).abs() <= 1.0);
        let shots = intact(&fields);
        for (shot, frame) in shots.iter().zip(samples(&whole_frames("Ip", &shots))) {
            let at =
                made.iter().position(|it| *it == frame).unwrap_or_else(|| panic!("no {shot:?}"));
            let due = fields.iter().position(|it| it == shot).unwrap() as f64 / fields_to_a_frame;
            assert!((at as f64 - due).abs() < 1.5, "{shot:?} is at {at}, not {due}");
        }
    }
}

#[test]
fn the_cadence_is_followed_through_noise_and_a_still() {
    const NOISE: u8 = 14;
    let mut fields = pulled_down(0, 0..60, &[2, 3]);
    fields.iter_mut().for_each(|(_, time)| *time = (*time).min(12) + time.saturating_sub(44));
    let (_, made) = film(&tape(&format!("{NTSC} It"), true, &fields, NOISE.into()));
    let shots: Vec<_> = (0..60).map(|frame| fields[frame * 5 / 2]).collect();
    assert_eq!(made.len(), shots.len());
    for (made, clean) in made.iter().zip(samples(&whole_frames("Ip", &shots))) {
        assert!(made.iter().zip(clean).all(|(made, clean)| made.wrapping_sub(clean) <= NOISE));
    }
}

#[test]
fn video_within_film_is_deinterlaced() {
    let parts =
        [pulled_down(0, 0..10, &[2]), pulled_down(1, 0..20, &[1]), pulled_down(2, 0..10, &[2])];
    let input = tape("F25:1 It", true, &parts.concat(), 0);
    let (_, made) = film(&input);
    let run = Folder::new().pipe("video - -o - -s deinterlace:rate=frame", &input).ok();
    assert!(made[10..20] == samples(&read_y4m(&run.stdout).1)[10..20]);
    for (frames, part) in [(&made[..10], &parts[0]), (&made[20..], &parts[2])] {
        assert!(frames == samples(&whole_frames("Ip", &intact(part))));
    }
}

#[test]
fn cadence_reports_each_run() {
    let parts = [
        pulled_down(0, 0..30, &[1]),
        pulled_down(1, 0..15, &[2]),
        pulled_down(2, 0..16, &[2])[1..31].to_vec(),
        pulled_down(3, 0..16, &[2, 3]),
    ];
    for noise in [0, 10] {
        let input = tape(&format!("{NTSC} Ib"), false, &parts.concat(), noise);
        let expected = json!({
            "version": 1,
            "frames": 65,
            "rate": "30000/1001",
            "field_order": {"flag": "bff", "pictures": "bff"},
            "warning": null,
            "runs": [
                {"first": 0, "last": 14, "cadence": "video", "phase": null},
                {"first": 15, "last": 29, "cadence": "2:2", "phase": 0},
                {"first": 30, "last": 44, "cadence": "2:2", "phase": 1},
                {"first": 45, "last": 64, "cadence": "3:2", "phase": 4},
            ],
        });
        assert_eq!(report(&input), expected);
        let run = Folder::new().pipe("cadence -", &input).ok();
        assert!(run.text().contains("45       64  0:00:01.50  3:2, phase 4"), "{}", run.text());
    }
}

#[test]
fn cadence_warns_of_a_wrong_flag_and_goes_by_the_pictures() {
    let input = tape("It", false, &pulled_down(0, 0..16, &[2, 3]), 0);
    Folder::new().pipe("cadence -", &input).ok().says(&["warning", "--field-order bff"]);
    assert_eq!(report(&input)["runs"][0]["cadence"], "3:2");
}

#[test]
fn cadence_claims_nothing_of_a_still() {
    let report = report(&tape("It", true, &[(0, 0); 40], 12));
    assert_eq!(
        report["runs"],
        json!([{"first": 0, "last": 19, "cadence": "still", "phase": null}])
    );
    assert_eq!(report["field_order"]["pictures"], "unknown");
}

#[test]
fn cadence_reports_what_was_whole_before_a_fault() {
    let input = tape("It", true, &pulled_down(0, 0..20, &[1]), 0);
    let run = Folder::new().pipe("cadence -", &input[..input.len() - 9]).fails(1, &["frame 9"]);
    assert!(run.text().contains("0        8  0:00:00.00  video"), "{}", run.text());
}

#[test]
fn slow_sharp_graphics_are_woven() {
    // Rules on even rows set the two fields apart by more than the bar's motion does.
    let input = y4m("W96 H64 It Cmono", 16, |frame, _, x, y| {
        let is_bar = (8 + frame..40 + frame).contains(&x);
        [[100, 100], [70, 190]][usize::from(is_bar)][usize::from(y % 8 == 0)]
    });
    assert!(film(&input).1 == samples(&read_y4m(&input).1));
}

#[test]
fn a_scroll_of_one_row_a_picture_is_not_woven_with_the_wrong_field() {
    let input = y4m("W96 H64 It Cmono", 16, |frame, _, x, y| {
        let grain = SplitMix64::new((96 * (y + frame) + x) as u64).below(24) as u16;
        40 + ((x + 4 * (y + frame)) % 256).abs_diff(128) as u16 + grain
    });
    assert!(report(&input)["runs"].as_array().unwrap().iter().all(|run| run["phase"] != 1));
}

/// A picture of snow, in which a field is no more like its partner than like any other.
fn snow(time: usize, x: usize, y: usize) -> u16 {
    SplitMix64::new(((time * 64 + y) * 96 + x) as u64).below(256) as u16
}

/// A picture in which one sample of each row changes by one code, far less than noise could.
fn faint(time: usize, x: usize, y: usize) -> u16 {
    snow(0, x, y) / 2 + u16::from(x == time)
}

/// After a moving start, each picture gains a dash one row high, so that only one field changes.
fn dashes(time: usize, x: usize, y: usize) -> u16 {
    if y < time && x / 8 == y % 12 { 200 } else { 60 + 8 * u16::from(x == time.min(6)) }
}

type Pictures = fn(usize, usize, usize) -> u16;

/// A grey stream whose fields, top first, show the pictures at `times`.
fn drawn(tags: &str, picture: Pictures, times: &[usize]) -> Vec<u8> {
    let tags = format!("W96 H64 Cmono {tags}");
    y4m(&tags, times.len() / 2, |frame, _, x, y| picture(times[2 * frame + y % 2], x, y))
}

fn times(shots: &[Shot]) -> Vec<usize> {
    shots.iter().map(|shot| shot.1).collect()
}

/// The pictures at `times` as whole frames.
fn whole(picture: Pictures, times: &[usize]) -> Vec<Vec<u8>> {
    let fields: Vec<_> = times.iter().flat_map(|&time| [time; 2]).collect();
    samples(&read_y4m(&drawn("Ip", picture, &fields)).1)
}

#[test]
fn exact_repeats_give_every_frame_back_whatever_the_pictures_show() {
    let (all, scroll) = (pulled_down(0, 0..60, &[2, 3]), |time, x, y| snow(0, x, y + time));
    for picture in [snow, faint, scroll, dashes] {
        for (skipped, length) in (0..5).flat_map(|skipped| [(skipped, 120), (skipped, 14)]) {
            let fields = &all[skipped..][..length];
            let (rate, made) = film(&drawn(&format!("{NTSC} It"), picture, &times(fields)));
            let due = whole(picture, &times(&intact(fields)));
            assert_eq!(rate, "24000/1001");
            assert!((5 * made.len()).abs_diff(2 * length) < 5, "{} frames", made.len());
            assert!(made.windows(due.len()).any(|run| run == due), "{length} after {skipped}");
        }
    }
}

#[test]
fn a_field_that_is_always_blank_is_no_repeat() {
    let input =
        y4m(
            "W96 H64 It Cmono",
            20,
            |frame, _, x, y| {
                if y % 2 == 0 { sample((0, frame), 0, x, y) } else { 16 }
            },
        );
    assert!(report(&input)["runs"].as_array().unwrap().iter().all(|run| run["cadence"] != "3:2"));
}

#[test]
fn a_still_opening_costs_no_frame_of_the_film() {
    for still in (20..25).chain([48]) {
        let mut fields = pulled_down(0, 0..48, &[3, 2]);
        fields.iter_mut().for_each(|(_, time)| *time = time.saturating_sub(still));
        let shots: Vec<_> = (0..48_usize).map(|time| (0, time.saturating_sub(still))).collect();
        let made = film(&tape(&format!("{NTSC} It"), true, &fields, 0)).1;
        assert!(made == samples(&whole_frames("Ip", &shots)), "{still}");
    }
}

#[test]
fn an_edit_that_keeps_the_phase_is_not_woven_across() {
    // The cut is inside a picture of two fields, and takes out four whole cycles.
    let all = pulled_down(0, 0..40, &[2, 3]);
    let fields = [&all[..26], &all[46..]].concat();
    let input = tape(&format!("{NTSC} It"), true, &fields, 0);
    Folder::new().pipe("video - -o - -s film", input).ok().says(&["woven: 31, de-interlaced: 1"]);
}

/// Film at `rate` frames a second from frame `skipped` on, with each frame as two fields.
fn repeated(scene: usize, rate: usize, skipped: usize, frames: usize) -> Vec<Shot> {
    (skipped..skipped + frames).flat_map(|frame| [(scene, frame * 24 / rate); 2]).collect()
}

#[test]
fn whole_repeated_frames_are_removed_in_any_phase() {
    for (tags, rate) in [("F30000:1001 Ip", 30), ("F30000:1001 It", 30), ("F60000:1001 Ip", 60)] {
        for skipped in 0..5 {
            let fields = repeated(0, rate, skipped, rate);
            let (found, made) = film(&tape(tags, true, &fields, 0));
            assert_eq!(found, "24000/1001");
            assert!(made == samples(&whole_frames("Ip", &intact(&fields))), "{tags}, {skipped}");
        }
    }
    for picture in [snow, faint] {
        let fields = repeated(0, 30, 0, 60);
        let made = film(&drawn(&format!("{NTSC} Ip"), picture, &times(&fields))).1;
        assert!(made == whole(picture, &times(&intact(&fields))));
    }
}

#[test]
fn whole_repeats_are_followed_through_edits_and_noise() {
    const NOISE: u8 = 14;
    let pieces = [(0, 0, 23), (1, 1, 19), (2, 3, 9), (3, 1, 26), (4, 4, 18)];
    let fields: Vec<_> = pieces
        .into_iter()
        .flat_map(|(scene, from, frames)| repeated(scene, 30, from, frames))
        .collect();
    let (rate, made) = film(&tape(&format!("{NTSC} Ip"), true, &fields, NOISE.into()));
    let due = samples(&whole_frames("Ip", &intact(&fields)));
    assert_eq!((rate.as_str(), made.len()), ("24000/1001", due.len()));
    for (made, clean) in made.iter().zip(due) {
        assert!(made.iter().zip(clean).all(|(made, clean)| made.wrapping_sub(clean) <= NOISE));
    }
}

#[test]
fn progressive_video_without_such_repeats_passes_unchanged() {
    // These have 30, 15, 10 and 25 pictures a second, and then 30, 20 and 25.
    let thirty = [&[2][..], &[4], &[6], &[2, 2, 2, 2, 4]].map(|held| (30, held));
    let sixty = [&[4][..], &[6], &[4, 6, 4, 6, 4]].map(|held| (60, held));
    for (rate, held) in thirty.into_iter().chain(sixty) {
        let input = tape(&format!("F{rate}:1 Ip"), true, &pulled_down(0, 0..40, held), 0);
        assert!(film(&input) == (format!("{rate}/1"), samples(&read_y4m(&input).1)), "{held:?}");
    }
    let input = tape("F24000:1001 Ip", true, &pulled_down(0, 0..10, &[2]), 0);
    Folder::new().pipe("video - -o - -s film:pulldown=3:2", input).ok().says(&["pass unchanged"]);
}

#[test]
fn a_given_pulldown_takes_four_frames_of_five_and_says_what_that_cost() {
    let run = |fields: &[Shot]| {
        let input = tape(&format!("{NTSC} Ip"), true, fields, 0);
        Folder::new().pipe("video - -o - -s film:pulldown=3:2", input).ok()
    };
    run(&repeated(0, 30, 3, 5)).says(&["whole frames: 4, repeats removed: 1\n"]);
    run(&[(0, 0); 40]).says(&["whole frames: 16, repeats removed: 4\n"]);
    run(&pulled_down(0, 0..20, &[2])).says(&["whole frames: 17", "dropped: 3"]);
}

#[test]
fn cadence_reports_whole_repeats_as_two_two_with_their_phase() {
    let input = tape(&format!("{NTSC} Ip"), true, &repeated(0, 30, 3, 30), 0);
    let run = json!({"first": 0, "last": 29, "cadence": "2:2", "phase": 0, "repeat_phase": 3});
    assert_eq!(report(&input)["runs"], json!([run]));
    let run = Folder::new().pipe("cadence -", &input).ok();
    assert!(run.text().contains("(whole frames), 1 in 5 repeated, phase 3"), "{}", run.text());
}
