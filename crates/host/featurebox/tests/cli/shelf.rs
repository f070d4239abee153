//! Several inputs into a folder.

use std::fs;

use crate::report::tapes;
use crate::scenes::{tape, video};
use crate::support::{Folder, Outcome};

const BOTH: &str = "a.y4m b.y4m";

fn shelf() -> Folder {
    let folder = Folder::new();
    folder.write("a.y4m", tape("It", true, &video(6), 0));
    folder.write("b.y4m", tape("Ib", false, &video(8), 0));
    folder
}

fn line(arguments: &str) -> String {
    format!("video -o out/ --ext y4m --report r.json {arguments}")
}

/// Runs the shelf, and asserts each tape's status, which is `skipped` if it is complete from before.
#[track_caller]
fn run(folder: &Folder, arguments: &str, expected: &[&str]) -> Outcome {
    let outcome = folder.run(&line(arguments));
    assert_statuses(folder, expected);
    let is_done = expected.iter().all(|it| ["complete", "skipped"].contains(it));
    outcome.fails(i32::from(!is_done), &[])
}

#[track_caller]
fn assert_statuses(folder: &Folder, expected: &[&str]) {
    let tapes = tapes(folder);
    let statuses = tapes.iter().map(|it| match it["skipped"] == true {
        true => "skipped",
        false => it["status"].as_str().unwrap(),
    });
    assert_eq!(statuses.collect::<Vec<_>>(), expected, "{tapes:#?}");
}

#[track_caller]
fn assert_made(folder: &Folder, name: &str, options: &str) {
    let alone = folder.run(&format!("video {name} -o - {options}")).ok().stdout;
    assert!(folder.read(&format!("out/{name}")) == alone, "{name}");
}

#[test]
fn one_failure_does_not_stop_the_rest() {
    let folder = shelf();
    folder.write("cut.y4m", &folder.read("b.y4m")[..30_000]);
    let inputs = "none.y4m a.y4m cut.y4m b.y4m";
    run(&folder, inputs, &["failed", "complete", "failed", "complete"]).says(&[
        "\na.y4m     complete           6  out/a.y4m\n",
        "\ncut.y4m   failed             6  cut.y4m: frame 3: truncated",
        "4 tapes: 2 complete, 2 failed",
    ]);
    ["a.y4m", "b.y4m"].iter().for_each(|name| assert_made(&folder, name, ""));
    assert!(folder.path("out/cut.partial.y4m").exists() && !folder.path("out/cut.y4m").exists());

    let before = tapes(&folder);
    folder.write("cut.y4m", folder.read("b.y4m"));
    let quiet =
        run(&folder, &format!("{inputs} -q"), &["failed", "skipped", "complete", "skipped"]);
    assert!(quiet.stderr.lines().all(|line| line.starts_with("error: ")), "{}", quiet.stderr);
    assert_eq!(tapes(&folder)[1]["notices"], before[1]["notices"]);
    assert_made(&folder, "cut.y4m", "");
    assert!(!folder.path("out/cut.partial.y4m").exists());
}

#[test]
fn what_is_not_complete_is_made_again() {
    let folder = shelf();
    run(&folder, &format!("{BOTH} --frames 1"), &["complete"; 2]);
    run(&folder, BOTH, &["complete"; 2]).says(&["other options"]);
    run(&folder, &format!("{BOTH} --threads 1"), &["skipped"; 2]);
    folder.write("out/a.y4m", &folder.read("out/a.y4m")[..999]);
    run(&folder, BOTH, &["complete", "skipped"]).says(&["cut short"]);
    fs::remove_file(folder.path("out/b.y4m")).unwrap();
    run(&folder, BOTH, &["skipped", "complete"]);
    ["a.y4m", "b.y4m"].iter().for_each(|name| assert_made(&folder, name, ""));
    run(&folder, &format!("{BOTH} --force"), &["complete"; 2]);
    run(&folder, &format!("{BOTH} -s lfr"), &["complete"; 2]);
    assert_made(&folder, "a.y4m", "-s lfr");
}

#[test]
fn nothing_that_cannot_be_made_again_is_replaced_without_force() {
    let folder = shelf();
    fs::create_dir_all(folder.path("out")).unwrap();
    folder.write("out/b.y4m", "mine");
    run(&folder, BOTH, &["complete", "failed"]).says(&["out/b.y4m exists"]);
    assert_eq!(folder.read("out/b.y4m"), b"mine");
    let made = folder.read("out/a.y4m");
    run(&folder, "a.y4m --frames 1", &["failed"]).says(&["whole tape"]);
    folder.write("out/a.y4m", [&made[..], b"edited"].concat());
    run(&folder, "a.y4m", &["failed"]).says(&["changed since"]);
    folder.write("out/a.y4m", &made);
    folder.write("a.y4m", tape("It", true, &video(6), 1));
    run(&folder, "a.y4m", &["failed"]).says(&["different input"]);
    folder.write("out/.featurebox/a.y4m.json", "{");
    run(&folder, "a.y4m", &["failed"]).says(&["out/a.y4m exists"]);
    assert!(folder.read("out/a.y4m") == made);
    run(&folder, &format!("{BOTH} --force"), &["complete"; 2]);
    folder.write("r.json", "mine");
    folder.run(&line(BOTH)).fails(1, &["r.json exists"]);
}

#[test]
fn of_two_inputs_with_one_stem_the_second_fails_and_a_moved_input_is_known() {
    let folder = shelf();
    fs::create_dir(folder.path("box")).unwrap();
    folder.write("box/a.y4m", folder.read("b.y4m"));
    run(&folder, "a.y4m box/a.y4m ./a.y4m --force", &["complete", "failed"])
        .says(&["out/a.y4m is the output of a.y4m"]);
    assert_made(&folder, "a.y4m", "");
    folder.write("box/a.y4m", folder.read("a.y4m"));
    run(&folder, "box/a.y4m", &["skipped"]);
}

#[test]
fn the_folder_may_hold_the_inputs() {
    let folder = shelf();
    fs::create_dir(folder.path("out")).unwrap();
    let input = folder.read("a.y4m");
    ["out/a.cap", "out/b.y4m"].iter().for_each(|name| folder.write(name, &input));
    run(&folder, "out/a.cap out/b.y4m --force", &["complete", "failed"]).says(&["also an input"]);
    assert!(folder.read("out/b.y4m") == input);
    run(&folder, "out/a.cap out/a.y4m r.json", &["skipped"]).says(&["out/a.y4m is the work of"]);
}

#[test]
fn a_record_of_version_1_is_honoured() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("out/.featurebox")).unwrap();
    folder.write("a.y4m", "YUV4MPEG2 W2 H2 It Cmono\nFRAME\nabcd");
    folder.write("out/a.y4m", "made");
    folder.write(
        "out/.featurebox/a.y4m.json",
        r#"{"version": 1, "begun": [], "made": {
            "input": {"bytes": 35, "crc32": 2143190833},
            "settings": ["--stage=lfr", "--field-order=auto", "--aspect=4/3", "--access"],
            "is_whole_tape": true, "outputs": [[null, 4]], "report": {"status": "complete"}}}"#,
    );
    run(&folder, "a.y4m -s lfr --access --aspect 4:3 --field-order auto", &["skipped"]);
}

#[test]
fn bad_usage_starts_nothing() {
    let folder = shelf();
    for (arguments, word) in [
        ("a.y4m b.y4m -o c.y4m", "FOLDER/"),
        ("a.y4m -o c.y4m --ext mkv", "FOLDER/"),
        ("a.y4m - -o out/", "standard input"),
        ("a.y4m -o out/ --ext png", "whole video"),
        ("a.y4m -o out/ --ext ../x", "--ext"),
        ("a.y4m -o out/ --ext m3u8", "playlist"),
        ("a.y4m -o - --split", "--split"),
    ] {
        folder.run(&format!("video {arguments}")).fails(2, &[word]);
    }
    assert_eq!(folder.names(), ["a.y4m", "b.y4m"]);
}

#[cfg(target_os = "linux")]
#[test]
fn names_need_not_be_utf_8() {
    use std::os::unix::ffi::OsStrExt;
    let folder = shelf();
    let names = [b"\xE8.y4m", b"\xE9.y4m"].map(|name| std::ffi::OsStr::from_bytes(name));
    for (old, new) in ["a.y4m", "b.y4m"].into_iter().zip(names) {
        fs::rename(folder.path(old), folder.path("").join(new)).unwrap();
    }
    for status in ["complete", "skipped"] {
        Outcome::of(folder.command(&line("")).args(names), &[]).ok();
        assert_statuses(&folder, &[status; 2]);
    }
    assert!(names.iter().all(|name| folder.path("out").join(name).is_file()));
}

#[cfg(unix)]
#[test]
fn a_full_disk_is_given_back_to_the_next_tape() {
    let folder = shelf();
    folder.write("a.y4m", tape("It", true, &video(80), 0));
    // A quota on the size of a file stands in for the disk.
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "ulimit -f 400; exec \"$@\"", "sh"]).arg(env!("CARGO_BIN_EXE_featurebox"));
    let status = limited.args(line(BOTH).split(' ')).current_dir(folder.path("")).output();
    assert_eq!(status.unwrap().status.code(), Some(1));
    assert_statuses(&folder, &["failed", "complete"]);
    assert!(!folder.path("out/a.partial.y4m").exists() && !folder.path("out/a.y4m").exists());
    run(&folder, BOTH, &["complete", "skipped"]);
}

#[cfg(unix)]
#[test]
fn a_run_that_is_interrupted_or_killed_is_finished_by_the_next() {
    for signal in ["INT", "KILL"] {
        let folder = shelf();
        // Millions of tiny frames take far longer than the signal does to arrive.
        let long =
            |frames| [&b"YUV4MPEG2 W2 H2 It Cmono\n"[..], &b"FRAME\nabcd".repeat(frames)].concat();
        folder.write("long.y4m", long(2_000_000));
        let arguments = "a.y4m long.y4m b.y4m";
        let until = ("out/long.partial.y4m", 0);
        let child = crate::stopping::started(&folder, &line(arguments), &[], until);
        let kill = format!("kill -s {signal} {}", child.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert!(!child.wait_with_output().unwrap().status.success());
        let second = if signal == "INT" { "interrupted" } else { "waiting" };
        assert_statuses(&folder, &["complete", second, "waiting"]);
        assert!(!folder.path("out/long.y4m").exists());
        // A shorter input shows that the work starts afresh, and saves time.
        folder.write("long.y4m", long(2));
        run(&folder, arguments, &["skipped", "complete", "complete"]).says(&["did not finish"]);
        assert_made(&folder, "long.y4m", "");
    }
}
