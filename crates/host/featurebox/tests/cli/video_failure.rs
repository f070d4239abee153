//! `featurebox video`: nothing is lost when something goes wrong.

use std::io::{Read, Write};

use crate::support::{Folder, read_y4m, y4m};
use crate::video::tape;

const THREADS: [&str; 2] = ["--threads 1", "--threads 3"];

fn truncated(frames: usize) -> Vec<u8> {
    let mut bytes = tape(frames + 1);
    bytes.pop();
    bytes
}

#[test]
fn the_frames_before_a_fault_are_kept_even_those_held_back() {
    for threads in THREADS {
        let folder = Folder::new();
        let outcome = folder.pipe(&format!("video - -o out.y4m {threads}"), truncated(4));
        let outcome = outcome.fails(1, &["standard input: frame 4: truncated", "out.y4m holds 8"]);
        assert_eq!(outcome.stderr.matches("error").count(), 1);
        assert!(folder.read("out.y4m") == folder.pipe("video - -o -", tape(4)).ok().stdout);
    }
}

#[test]
fn a_file_is_replaced_only_by_force_and_only_by_a_complete_one() {
    let folder = Folder::new();
    folder.write("out.y4m", "precious");
    folder.pipe("video - -o out.y4m", tape(1)).fails(1, &["--force"]);
    folder.pipe("video - -o out.y4m --force", truncated(1)).fails(1, &["out.partial.y4m"]);
    assert_eq!(folder.read("out.y4m"), b"precious");
    folder.pipe("video - -o out.y4m --force", tape(1)).ok();
    assert_eq!(read_y4m(&folder.read("out.y4m")).1.len(), 2);
}

#[test]
#[cfg(unix)]
fn a_file_with_the_longest_name_can_be_replaced() {
    for stem in ["a".repeat(251), format!("a{}", "é".repeat(125))] {
        let (folder, name) = (Folder::new(), format!("{stem}.y4m"));
        folder.write(&name, "old");
        folder.pipe(&format!("video - -o {name} --force"), tape(1)).ok();
        assert_eq!(read_y4m(&folder.read(&name)).1.len(), 2);
        assert_eq!(folder.names(), [name]);
    }
}

#[test]
fn an_input_is_never_written_over() {
    let folder = Folder::new();
    folder.write("in.y4m", tape(1));
    folder.run("video in.y4m -o ./in.y4m --force").fails(1, &["also an input"]);
    assert_eq!(folder.read("in.y4m"), tape(1));
}

#[test]
fn a_refused_input_leaves_no_file() {
    let folder = Folder::new();
    folder.run("video absent.y4m -o out.y4m").fails(1, &["absent.y4m"]);
    folder.pipe("video - -o out.y4m -s crop:left=70", tape(1)).fails(1, &["crop", "70x12"]);
    assert!(folder.names().is_empty());
}

#[test]
fn a_container_in_a_pipe_is_asked_for_as_a_file() {
    Folder::new().pipe("video - -o -", "RIFF....AVI LIST").fails(1, &["not Y4M", "as a file"]);
}

#[test]
fn a_guessed_frame_rate_is_told() {
    for (rate, is_guessed) in [("", true), ("F0:0", true), ("F25:1", false)] {
        let video = y4m(&format!("W720 H2 Ip Cmono {rate}"), 1, |_, _, _, _| 16);
        for line in ["video - -o - -s copy", "captions -"] {
            let messages = Folder::new().pipe(line, &video).ok().stderr;
            assert_eq!(messages.contains("no frame rate"), is_guessed, "{line}: {messages}");
        }
    }
}

#[test]
fn a_chroma_format_that_the_output_cannot_hold_is_told() {
    let run = |name| Folder::new().pipe(&format!("video - -o {name} --chroma 420"), tape(1)).ok();
    run("a.ppm").says(&["a.ppm cannot be 4:2:0, so it is RGB"]);
    assert!(!run("a.y4m").stderr.contains("cannot be"));
}

#[test]
fn a_field_of_another_form_leads_to_the_other_forms() {
    let run = |stage| Folder::new().run(&format!("video - -o - -s {stage}"));
    run("dcti:gain=2").fails(2, &["others with form=saa7158 or form=mild"]);
    run("peaking:form=saa7158,pk_beta=2").fails(2, &["others with form=saa4977h"]);
}

#[test]
fn both_100_hz_chips_tell_how_they_take_progressive_video() {
    for chip in ["saa7158", "saa4977h"] {
        let line = format!("video - -o - -s {chip} --field-order progressive");
        Folder::new().pipe(&line, tape(1)).ok().says(&["goes in as two fields"]);
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly_while_the_input_stays_open() {
    for threads in THREADS {
        let folder = Folder::new();
        let line = format!("video - -o - -s copy --quiet {threads}");
        let mut child = folder.command(&line).spawn().unwrap();
        let (mut stdin, mut stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (first, all) = (tape(1), tape(5));
        stdin.write_all(&first).unwrap();
        stdout.read_exact(&mut [0; 100]).unwrap();
        drop(stdout);
        // Another test's child may hold a copy of the pipe for a moment, so go on until it is seen.
        while stdin.write_all(&all[first.len()..]).is_ok() {}
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for threads in THREADS {
        let line = format!("video - -o /dev/full {threads}");
        Folder::new().pipe(&line, tape(3)).fails(1, &["cannot write /dev/full", "space"]);
    }
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_whole_frames_and_the_start_that_continues_them() {
    for (signal, threads) in ["INT", "TERM"].into_iter().zip(THREADS) {
        let folder = Folder::new();
        folder.write("in.y4m", tape(9));
        let options = format!("-s lfr --field-order bff {threads}");
        let wanted =
            folder.run(&format!("video in.y4m -o - {options} --start 2 --frames 3")).ok().stdout;

        let mut child =
            folder.command(&format!("video - -o a.y4m {options} --start 2")).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        stdin.write_all(&truncated(5)).unwrap();
        while std::fs::read(folder.path("a.y4m")).unwrap_or_default() != wanted {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        let kill = format!("kill -s {signal} {}", child.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let output = child.wait_with_output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && messages.contains("--start 5"), "{messages}");
        assert!(folder.read("a.y4m") == wanted);
    }
}
