//! Signals, stalled children, and parts of a run that must join to the whole, through ffmpeg.

use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Context as _, Result, bail, ensure};

use super::Context;
use super::containers::{expect, make, video};
use crate::shell::Run;

pub(super) const CHECKS: &[super::Check] = &[
    ("parts_join_with_their_sound", parts_join_with_their_sound),
    ("the_printed_command_makes_the_rest", the_printed_command_makes_the_rest),
    ("each_part_reports_its_own_damage", each_part_reports_its_own_damage),
    ("one_signal_ends_a_run_with_a_stalled_child", one_signal_ends_a_run_with_a_stalled_child),
    ("a_signal_in_the_last_sound_is_no_success", a_signal_in_the_last_sound_is_no_success),
    ("a_failed_encoder_gets_no_count", a_failed_encoder_gets_no_count),
];

/// Film with 3:2 pull-down. At 44.1 kHz its frames start between the samples of its sound.
fn film(seconds: u32, sound_seconds: f64) -> String {
    format!(
        "-f lavfi -i testsrc2=s=96x64:r=24000/1001:d={seconds},telecine,setfield=tff \
         -f lavfi -i anoisesrc=r=44100:d={sound_seconds}"
    )
}

/// Insists that the pictures and the sound of `parts`, in turn, are those of `whole.mkv`.
fn join(context: &Context, parts: &[&str]) -> Result<()> {
    for stream in ["-map 0:v -fps_mode passthrough -f rawvideo", "-map 0:a -f s32le"] {
        let read = |file: &&str| make(context, &format!("-i {file} {stream} -"));
        let joined = parts.iter().map(read).collect::<Result<Vec<_>>>()?.concat();
        let whole = read(&"whole.mkv")?;
        ensure!(joined == whole, "{stream}: {} bytes are not the {}", joined.len(), whole.len());
    }
    Ok(())
}

/// Waits for something that must happen, and gives up only so that a fault cannot hang the checks.
fn wait_until(what: &str, mut has_happened: impl FnMut() -> bool) -> Result<()> {
    for _ in 0..6000 {
        if has_happened() {
            return Ok(());
        }
        thread::sleep(Duration::from_millis(10));
    }
    bail!("waited in vain until {what}")
}

/// Starts `featurebox video`, and returns once `file` has over `bytes` bytes.
fn start(context: &Context, arguments: &str, (file, bytes): (&str, u64)) -> Result<Child> {
    let mut command = context.featurebox();
    let child = command.arg("video").args(arguments.split(' ')).stderr(Stdio::piped()).spawn()?;
    let has_grown = || context.scratch.join(file).metadata().is_ok_and(|it| it.len() > bytes);
    wait_until(&format!("{file} grew"), has_grown).map(|()| child)
}

/// Sends one signal, insists that the run fails, and returns its messages.
fn interrupt(mut child: Child) -> Result<String> {
    Command::new("sh").args(["-c", &format!("kill {}", child.id())]).succeed()?;
    let ended = wait_until("the run ended", || !matches!(child.try_wait(), Ok(None)));
    let _ = child.kill();
    let output = child.wait_with_output()?;
    let messages = String::from_utf8(output.stderr)?;
    ended?;
    ensure!(output.status.code() == Some(1), "{}: {messages}", output.status);
    expect(&messages, &["interrupted"]).map(|()| messages)
}

fn parts_join_with_their_sound(context: &Context) -> Result<()> {
    make(context, &format!("{} -c:v ffv1 -c:a pcm_s16le long.mkv", film(6, 7.3)))?;
    make(context, &format!("{} -c:v ffv1 -c:a pcm_s16le short.mkv", film(6, 1.2)))?;
    for (input, stages) in
        [("long.mkv", "--preset restore"), ("long.mkv", "-s film"), ("short.mkv", "-s copy")]
    {
        for (output, part) in [
            ("whole", ""),
            ("a", "--frames 50"),
            ("b", "--start 50 --frames 83"),
            ("c", "--start 133 --frames 999"),
        ] {
            video(context, &format!("{input} -o {output}.mkv {stages} {part}"), 0)?;
        }
        join(context, &["a.mkv", "b.mkv", "c.mkv"]).context(stages)?;
    }
    Ok(())
}

/// Runs `in.mkv` to `a.mkv` until a signal, and pastes the command that it prints into a shell.
/// Returns the messages of both runs.
fn in_two_parts(context: &Context, options: &str) -> Result<[String; 2]> {
    // The encoder is held back, so that the signal comes in the middle.
    let line = format!("in.mkv -o a.mkv {options} -- -vf realtime=speed=8");
    let first = interrupt(start(context, &line, ("a.mkv", 0))?)?;
    let mut shell = Command::new("sh");
    shell.args(["-c", first.lines().last().unwrap_or_default()]).current_dir(&context.scratch);
    Ok([first, String::from_utf8(shell.finish()?.stderr)?])
}

fn the_printed_command_makes_the_rest(context: &Context) -> Result<()> {
    make(context, &format!("{} -c:v mpeg2video -c:a ac3 in.mkv", film(30, 31.0)))?;
    for options in ["--start 2", "-s film --start 3 --frames 888"] {
        video(context, &format!("in.mkv -o whole.mkv {options}"), 0)?;
        let ([_, rest], parts) = (in_two_parts(context, options)?, ["a.mkv", "a.part2.mkv"]);
        join(context, &parts).with_context(|| format!("{options}: {rest}"))?;
        parts.iter().try_for_each(|part| fs::remove_file(context.scratch.join(part)))?;
    }
    Ok(())
}

fn each_part_reports_its_own_damage(context: &Context) -> Result<()> {
    let spoil = "-bsf:v noise=amount='100*(eq(n\\,12)+eq(n\\,880))'";
    let coding = "-c:v ffv1 -level 3 -g 1 -slicecrc 1 -c:a pcm_s16le";
    make(context, &format!("{} {coding} {spoil} in.mkv", film(30, 30.0)))?;
    expect(&video(context, "in.mkv -o whole.mkv", 1)?, &["in the picture of 2 frames"])?;
    for messages in in_two_parts(context, "--preset restore")? {
        expect(&messages, &["in the picture of 1 frame,"])?;
    }
    Ok(())
}

fn one_signal_ends_a_run_with_a_stalled_child(context: &Context) -> Result<()> {
    make(context, &format!("{} -c:v ffv1 -c:a pcm_s16le in.mkv", film(60, 60.0)))?;
    // Each stand-in passes on the first bytes of the real program, and then stays silent.
    for (program, role, stall) in [
        ("ffprobe", "", ":"),
        ("ffmpeg", "pipe:0", ":"),
        ("ffmpeg", "pipe:0", "cat > /dev/null"),
        ("ffmpeg", "s16le*pipe:1", "ffmpeg \"$@\" | head -c 300000"),
        ("ffmpeg", "rawvideo*pipe:1", "ffmpeg \"$@\" | head -c 300000"),
    ] {
        for tool in ["ffmpeg", "ffprobe"] {
            let stalls =
                format!("case \"$*\" in *{role}*) {stall}; echo > stalled; sleep 99; esac");
            let stalls = if tool == program { &stalls } else { "" };
            let path = context.scratch.join(tool);
            fs::write(&path, format!("#!/bin/sh\n{stalls}\nexec {tool} \"$@\"\n"))?;
            Command::new("chmod").arg("+x").arg(path).succeed()?;
        }
        let line = "in.mkv -o out.mkv -s copy --force --ffmpeg .";
        let child = start(context, line, ("stalled", 0)).context(role)?;
        interrupt(child).context(role)?;
        fs::remove_file(context.scratch.join("stalled"))?;
    }
    Ok(())
}

fn a_signal_in_the_last_sound_is_no_success(context: &Context) -> Result<()> {
    make(context, &format!("{} -c:v ffv1 -c:a pcm_s16le in.mkv", film(1, 600.0)))?;
    fs::write(context.scratch.join("out.mkv"), "old")?;
    let line = "in.mkv -o out.mkv -s copy --force -- -af arealtime=speed=20";
    let messages = interrupt(start(context, line, ("out.partial.mkv", 0))?)?;
    ensure!(fs::read(context.scratch.join("out.mkv"))? == b"old", "it was replaced: {messages}");
    expect(&messages, &["out.partial.mkv", "not all of the sound"])
}

fn a_failed_encoder_gets_no_count(context: &Context) -> Result<()> {
    make(context, "-f lavfi -i testsrc2=s=96x64:d=20 in.y4m")?;
    let mut limited = Command::new("sh");
    limited.args(["-c", "trap '' XFSZ; ulimit -f 300; exec \"$@\"", "sh"]).arg(&context.program);
    limited.args(["video", "in.y4m", "-o", "out.mkv"]).current_dir(&context.scratch);
    let messages = String::from_utf8(limited.finish()?.stderr)?;
    ensure!(!messages.contains("whole frame"), "{messages}");
    expect(&messages, &["error", "out.mkv holds what ffmpeg had written"])
}
