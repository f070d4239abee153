//! Parts of a run, signals, and the command that continues an interrupted run.

use std::io::Write;
use std::process::{Child, Command};
use std::thread::sleep;
use std::time::Duration;

use featurebox_io::Frame;

use crate::scenes::{pulled_down, tape};
use crate::support::{Folder, Outcome, read_y4m};

const SCC: &str = "Scenarist_SCC V1.0\n\n00:00:00;01\t9429 c8e9 20bc\n\n00:00:01;00\t942c\n";

/// 40 frames of 3:2 film, with a cut to video in the middle.
fn film(tags: &str) -> Vec<u8> {
    let fields = [pulled_down(0, 0..21, &[2, 3]), pulled_down(1, 0..28, &[1])].concat();
    tape(&format!("F30000:1001 {tags}"), true, &fields, 0)
}

fn frames(outcome: Outcome) -> Vec<Frame> {
    read_y4m(&outcome.ok().stdout).1
}

/// Starts a run on `input`, which stays open, and returns once `name` has over `bytes` bytes.
pub(crate) fn started(
    folder: &Folder,
    line: &str,
    input: &[u8],
    (name, bytes): (&str, u64),
) -> Child {
    let mut child = folder.command(line).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(input).unwrap();
    while !folder.path(name).metadata().is_ok_and(|found| found.len() > bytes) {
        assert!(child.try_wait().unwrap().is_none(), "{line} has ended");
        sleep(Duration::from_millis(5));
    }
    child
}

/// Interrupts a run, and returns its messages.
#[cfg(unix)]
pub(crate) fn interrupted(folder: &Folder, line: &str, input: &[u8], until: (&str, u64)) -> String {
    let mut child = started(folder, line, input, until);
    let _open = child.stdin.take();
    let kill = format!("kill -s INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{messages}");
    messages
}

/// Gives the last line of `messages` to a shell.
#[cfg(unix)]
pub(crate) fn paste(folder: &Folder, messages: &str, input: &[u8]) -> Outcome {
    let mut shell = Command::new("sh");
    shell.args(["-c", messages.lines().last().unwrap()]).current_dir(folder.path(""));
    Outcome::of(
        shell.stdin(std::process::Stdio::piped()).stderr(std::process::Stdio::piped()),
        input,
    )
}

#[test]
fn parts_of_a_video_join_to_the_whole() {
    let (folder, input) = (Folder::new(), film("It"));
    folder.write("in.y4m", &input);
    folder.write("in.scc", SCC);
    for (stages, source, threads) in [
        ("--preset restore", "in.y4m", 1),
        ("--preset restore --compare", "-", 3),
        ("--preset tv1994", "in.y4m", 3),
        ("-s saa4977h -s lfr", "-", 1),
        ("-s deinterlace:rate=frame", "in.y4m", 3),
        ("-s film", "in.y4m", 1),
        ("-s film -s saa7158 --compare", "-", 3),
        ("-s saa5252:captions=in.scc -s deinterlace", "in.y4m", 1),
    ] {
        let run = |part: &str| {
            let line = format!("video {source} -o - {stages} --threads {threads} {part}");
            frames(folder.pipe(&line, &input))
        };
        let parts = ["--frames 1", "--start 1 --frames 7", "--start 8 --frames 19", "--start 27"];
        assert!(parts.map(run).concat() == run(""), "{stages}");
    }
}

#[test]
fn the_film_stage_counts_only_the_frames_of_a_part() {
    let part = Folder::new().pipe("video - -o - -s film --start 5 --frames 10", film("It"));
    part.ok().says(&["frames woven: 8, de-interlaced: 0", "wrote 8 frames"]);
}

#[test]
fn a_part_takes_the_field_order_of_the_whole() {
    let folder = Folder::new();
    let (moving, still) = (pulled_down(0, 0..20, &[1]), pulled_down(0, 20..21, &[20]));
    folder.write("in.y4m", tape("F25:1 Ip", true, &[moving, still].concat(), 0));
    let whole = frames(folder.run("video in.y4m -o -"));
    assert!(frames(folder.run("video in.y4m -o - --start 15")) == whole[30..]);
}

#[cfg(unix)]
#[test]
fn the_printed_command_makes_the_rest_of_a_video() {
    let input = tape("F30000:1001 Ip", true, &pulled_down(0, 0..200, &[1]), 0);
    for options in [
        "--threads 1",
        "--threads 3 --start 3 --frames 96",
        "--threads 1 -s film:pulldown=3:2",
        "--threads 3 --preset tv1994 --field-order tff",
    ] {
        let folder = Folder::new();
        let whole = frames(folder.pipe(&format!("video - -o - {options}"), &input));
        let line = format!("video - -o it's.y4m {options}");
        let messages =
            interrupted(&folder, &line, &input[..input.len() * 9 / 10], ("it's.y4m", 99));
        assert!(messages.contains("--field-order tff"), "{messages}");
        paste(&folder, &messages, &input).ok();
        let parts = ["it's.y4m", "it's.part2.y4m"].map(|name| read_y4m(&folder.read(name)).1);
        assert!(messages.contains(&format!("holds {} whole frame", parts[0].len())), "{messages}");
        assert!(parts.concat() == whole, "{options}");
    }
}

#[cfg(unix)]
#[test]
fn numbered_pictures_go_on_from_where_they_stopped() {
    let input = film("It");
    for (name, second) in [("a%03d.ppm", "a001.ppm"), ("a.png", "a.000001.png")] {
        let [whole, parted] = [(); 2].map(|()| Folder::new());
        let line = format!("video - -o {name} --start 30");
        whole.pipe(&line, &input).ok();
        let messages = interrupted(&parted, &line, &input[..input.len() * 9 / 10], (second, 0));
        paste(&parted, &messages, &input).ok();
        assert_eq!(parted.names(), whole.names());
        assert!(whole.names().iter().all(|name| parted.read(name) == whole.read(name)));
    }
}

#[test]
fn two_runs_cannot_own_one_output() {
    let input = film("It");
    for (name, first, is_old) in
        [("a.y4m", "a.y4m", false), ("a.y4m", "a.partial.y4m", true), ("a%d.ppm", "a0.ppm", false)]
    {
        let (folder, line) = (Folder::new(), format!("video - -o {name} -s copy --force"));
        if is_old {
            folder.write(name, "old");
        }
        let mut owner = started(&folder, &line, &input, (first, 0));
        folder.pipe(&line, &input).fails(1, &[name, "already being written"]);
        assert!(owner.wait().unwrap().success());
        assert!(folder.names().iter().all(|name| !name.starts_with('.')));
        folder.pipe(&line, &input).ok();
    }
}

#[test]
fn no_output_replaces_what_a_stage_or_a_block_reads() {
    let folder = Folder::new();
    folder.write("a1.rgb", SCC);
    let line = "video - -o a%d.rgb --force -s saa5252:captions=a1.rgb";
    folder.pipe(line, film("It")).fails(1, &["a1.rgb is also an input"]);
    assert_eq!(folder.read("a1.rgb"), SCC.as_bytes());

    folder.run("vectors peaking -o set --rows 99").ok();
    let line = "vectors peaking --stimulus set/stimulus.csv -o set --force";
    folder.run(line).fails(1, &["stimulus.csv is also an input"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_too_big_for_the_memory_is_an_error() {
    for (options, kilobytes) in [("--threads 1", 100_000), ("--threads 1 -s dcti", 200_000)] {
        let folder = Folder::new();
        let script = format!(
            "{{ printf 'YUV4MPEG2 W8192 H4320 F25:1 Ip C411\\nFRAME\\n'; head -c 53084160 /dev/zero; }} \
             | (ulimit -v {kilobytes}; exec \"$0\" video - -o a.ppm {options})"
        );
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_featurebox")]).current_dir(folder.path(""));
        let output = shell.output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(1) && messages.contains("out of memory"),
            "{messages}"
        );
        assert!(folder.names().is_empty());
    }
}
