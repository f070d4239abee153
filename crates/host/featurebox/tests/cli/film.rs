//! The `film` stage and the `cadence` command.

use featurebox_core::SplitMix64;
use serde_json::{Value, json};

use crate::scenes::{Shot, pulled_down, samples, tape, whole_frames};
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
