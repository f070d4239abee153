//! `video --report`.

use serde_json::{Value, json};

use crate::field_order::partly_wrong;
use crate::scenes::{pulled_down, tape, video};
use crate::support::Folder;

/// The tapes of the report `r.json`.
pub(crate) fn tapes(folder: &Folder) -> Vec<Value> {
    let report: Value = serde_json::from_slice(&folder.read("r.json")).unwrap();
    assert_eq!(
        (&report["format"], &report["version"]),
        (&json!("featurebox-video-report"), &json!(1))
    );
    report["tapes"].as_array().unwrap().clone()
}

fn reported(folder: &Folder, options: &str) -> Value {
    folder.run(&format!("video in.y4m -o out.y4m --force --report r.json {options}")).ok();
    tapes(folder).remove(0)
}

#[test]
fn quiet_loses_nothing() {
    let folder = Folder::new();
    folder.write("in.y4m", tape("It", true, &video(16), 12));
    let line = "video in.y4m -o out.y4m --force --report r.json -s denoise -s deinterlace";
    let (told, loud) = (folder.run(line).ok().stderr, tapes(&folder));
    assert_eq!(folder.run(&format!("{line} -q")).ok().stderr, "");
    assert_eq!(tapes(&folder), loud);
    let notices: Vec<_> = told.lines().filter(|line| !line.starts_with("wrote")).collect();
    assert_eq!(loud[0]["notices"], json!(notices));
    let repair = notices.iter().find_map(|notice| notice.strip_prefix("denoise: ")).unwrap();
    assert_eq!(loud[0]["repairs"], json!([{"stage": "denoise", "text": repair}]));
    let output = json!({"name": "out.y4m", "start": 0, "frames": 16, "width": 96, "height": 64, "rate": "50/1"});
    assert_eq!((&loud[0]["status"], &loud[0]["outputs"]), (&json!("complete"), &json!([output])));
}

#[test]
fn the_cadence_is_counted_from_the_start_of_the_input() {
    let folder = Folder::new();
    folder.write("in.y4m", tape("It F30000:1001", true, &pulled_down(0, 0..32, &[2, 3]), 0));
    let whole: Value = serde_json::from_slice(&folder.run("cadence in.y4m --json").stdout).unwrap();
    assert_eq!(reported(&folder, "")["cadence"], whole["runs"]);
    let run = json!({"first": 7, "last": 39, "cadence": "3:2", "phase": whole["runs"][0]["phase"]});
    assert_eq!(reported(&folder, "--start 7")["cadence"], json!([run]));
}

#[test]
fn a_flag_that_goes_wrong_late_is_reported() {
    let folder = Folder::new();
    folder.write("in.y4m", partly_wrong(60..100));
    let pictures = json!([{"first": 0, "last": 59, "order": "tff"}, {"first": 60, "last": 99, "order": "bff"}]);
    for (options, is_warned) in [("", true), ("--field-order auto", false)] {
        let tape = reported(&folder, options);
        assert_eq!(
            tape["field_order"],
            json!({"flag": "tff", "used": "tff", "pictures": pictures})
        );
        assert_eq!(tape["notices"].to_string().contains("warning: frames 60-99"), is_warned);
    }
}

#[test]
fn a_failure_is_reported_too() {
    let (folder, input) = (Folder::new(), tape("It", true, &video(8), 0));
    folder.run("video in.y4m -o out.y4m --report r.json").fails(1, &["cannot read"]);
    assert_eq!(tapes(&folder)[0]["status"], "failed");
    folder.write("in.y4m", &input[..input.len() - 9]);
    folder.run("video in.y4m -o out.y4m --report r.json").fails(1, &["r.json exists"]);
    folder.run("video in.y4m -o out.y4m --report r.json --force -q").fails(1, &["truncated"]);
    let tape = tapes(&folder).remove(0);
    assert_eq!((&tape["status"], &tape["outputs"][0]["frames"]), (&json!("failed"), &json!(6)));
    assert!(tape["damage"][0].as_str().unwrap().contains("frame 3: truncated"));
}

#[test]
fn a_report_takes_the_place_of_no_other_file() {
    let folder = Folder::new();
    folder.write("in.y4m", tape("It", true, &video(4), 0));
    folder.run("video in.y4m -o out.y4m --report in.y4m --force").fails(1, &["also an input"]);
    folder.run("video in.y4m -o out.y4m --report ./out.y4m").fails(2, &["file of its own"]);
    folder.run("video in.y4m -o - --report -").fails(2, &["file of its own"]);
    folder.run("video in.y4m -o out.y4m --report none/r.json").fails(1, &["cannot write"]);
    assert_eq!(folder.names(), ["in.y4m"]);
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_is_reported_and_its_continuation_has_its_own_report() {
    let (folder, input) = (Folder::new(), tape("It", true, &video(80), 0));
    let line = "video - -o out.y4m --report r.json";
    let messages = crate::stopping::interrupted(&folder, line, &input, ("out.y4m", 50_000));
    assert_eq!(tapes(&folder)[0]["status"], "interrupted");
    crate::stopping::paste(&folder, &messages, &input).ok();
    assert_eq!(folder.names(), ["out.part2.y4m", "out.y4m", "r.json", "r.part2.json"]);
}
