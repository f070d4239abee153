//! Parts of a run, signals and closed pipes.

use std::io::Write;

use serde_json::Value;

use super::{SCC, folder_with, pair_line, sent};
use crate::support::Folder;

/// Both fields, with a failure of parity in the first for 7 frames in every 11.
fn pairs(frames: usize) -> String {
    let line = |frame: usize, field: u8| {
        let [first, second] = sent(field, frame);
        let spoilt = u8::from(field == 1 && frame % 11 < 7 && frame % 12 > 1) << 7;
        pair_line(frame, field, field.into(), [first, second ^ spoilt])
    };
    (0..frames).flat_map(|frame| [line(frame, 1), line(frame, 2)]).collect()
}

fn report(folder: &Folder, name: &str) -> Value {
    serde_json::from_slice(&folder.read(name)).unwrap()
}

#[test]
fn a_later_start_has_the_caption_that_was_loaded_before_it() {
    let folder = folder_with("a.scc", SCC);
    let run = |options| folder.run(&format!("captions a.scc {options}")).ok().text().to_owned();
    assert_eq!(run("--start 33"), run(""));
    assert_eq!(run("--start 60 --format scc"), "Scenarist_SCC V1.0\n\n00:00:03;00\t942c\n\n");
}

#[cfg(unix)]
#[test]
fn the_printed_command_writes_the_rest_of_the_captions_and_of_the_damage() {
    use crate::stopping::{interrupted, paste};
    let input = pairs(9000);
    let (input, cut) = (input.as_bytes(), input.len() * 4 / 5);
    for (format, header) in [
        ("srt", ""),
        ("txt", ""),
        ("pairs", ""),
        ("screens", ""),
        ("vtt", "WEBVTT\n\n"),
        ("scc", "Scenarist_SCC V1.0\n\n"),
    ] {
        let folder = Folder::new();
        let line = |name| format!("captions - -o {name}.{format} --report {name}.json --offset -1");
        folder.pipe(&line("whole"), input).ok();
        let messages = interrupted(&folder, &line("a"), &input[..cut], (&format!("a.{format}"), 0));
        paste(&folder, &messages, input).ok();
        let [whole, first, second] = ["whole", "a", "a.part2"]
            .map(|name| folder.read(&format!("{name}.{format}"))[header.len()..].to_vec());
        assert!([first, second].concat() == whole, "{format}");

        let [whole, first, second] =
            ["whole.json", "a.json", "a.part2.json"].map(|name| report(&folder, name));
        let spans = |report: &Value| report["damaged"].as_array().unwrap().clone();
        assert!([spans(&first), spans(&second)].concat() == spans(&whole), "{format}");
        for count in ["/fields/0/bytes_lost", "/services/1/characters", "/outputs/0/records"] {
            let count = |report: &Value| report.pointer(count).unwrap().as_u64().unwrap();
            assert_eq!(count(&first) + count(&second), count(&whole), "{format}");
        }
    }
}

#[test]
fn a_closed_pipe_costs_no_other_output() {
    let (folder, input) = (Folder::new(), pairs(9000));
    folder.pipe("captions - -o whole.srt --report whole.json", &input).ok();
    for outputs in ["--report a.json", "-o a.srt --report -"] {
        let mut child = folder.command(&format!("captions - -q {outputs}")).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        assert!(child.wait().unwrap().success());
    }
    assert!(folder.read("a.srt") == folder.read("whole.srt"));
    assert!(report(&folder, "a.json")["damaged"] == report(&folder, "whole.json")["damaged"]);
}
