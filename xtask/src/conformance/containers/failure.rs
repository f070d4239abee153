//! Damaged inputs, signals and encoders that fail.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Context as _, Result, ensure};

use super::{Context, expect, make, probe, video};
use crate::shell::Run;

const CLIP: &str = "-f lavfi -i testsrc2=s=160x120:d=2 -f lavfi -i sine=d=2 -c:a pcm_s16le";

/// The number that follows `words`.
fn number_after(messages: &str, words: &str) -> Result<u64> {
    let rest = messages.split_once(words).with_context(|| format!("no {words:?} in {messages}"))?.1;
    Ok(rest.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default().parse()?)
}

pub(super) fn damage_is_located(context: &Context) -> Result<()> {
    let spoil = "-bsf:v noise=amount='100*eq(n\\,30)'";
    make(context, &format!("{CLIP} -c:v ffv1 -level 3 -g 1 -slicecrc 1 {spoil} in.mkv"))?;
    let messages = video(context, "in.mkv -o out.mkv -s copy", 1)?;
    expect(&messages, &["in.mkv", "decode error"])?;
    let frame = number_after(&messages.replace("after frames", "after frame"), "after frame ")?;
    ensure!(frame == 30, "frame 30 is damaged: {messages}");
    expect(&probe(context, "out.mkv")?, &["nb_read_frames=50\n"])?;
    video(context, "in.mkv -o out.mkv -s copy --frames 30", 0).map(drop)
}

pub(super) fn early_ends_are_found(context: &Context) -> Result<()> {
    for (input, coding) in [
        ("in.mkv", "-c:v ffv1"),
        ("in.avi", "-c:v huffyuv"),
        ("in.mp4", "-c:a aac -movflags faststart"),
        ("in.dv", "-t 0.4 -target pal-dv"),
    ] {
        make(context, &format!("{CLIP} {coding} {input}"))?;
        let file = fs::File::options().write(true).open(context.scratch.join(input))?;
        file.set_len(file.metadata()?.len() * 55 / 100)?;
        let output = format!("{input}.y4m");
        let messages = video(context, &format!("{input} -o {output} -s copy"), 1)?;
        expect(&messages, &[input, "frame"])?;
        let frames = number_after(&probe(context, &output)?, "nb_read_frames=")?;
        ensure!((5..40).contains(&frames), "{frames} frames of half of {input} were kept");
    }
    Ok(())
}

pub(super) fn a_signal_leaves_a_playable_file(context: &Context) -> Result<()> {
    let long = "-f lavfi -i color=s=16x16:d=600 -f lavfi -i anullsrc=r=8000:d=600";
    make(context, &format!("{long} -c:v rawvideo -c:a pcm_s16le in.nut"))?;
    for (output, signal) in [("out.mp4", "-INT"), ("out.mkv", "-TERM")] {
        let mut command = context.featurebox();
        command.args(["video", "in.nut", "-s", "copy", "-o", output]);
        // The encoder is held to real time, so that the signal comes in the middle.
        command.args("-- -af arealtime=speed=100".split(' '));
        let child = command.stderr(Stdio::piped()).spawn()?;
        let has_begun = || context.scratch.join(output).metadata().is_ok_and(|it| it.len() > 0);
        (0..3000)
            .take_while(|_| !has_begun())
            .for_each(|_| thread::sleep(Duration::from_millis(10)));
        Command::new("sh").args(["-c", &format!("kill {signal} {}", child.id())]).succeed()?;
        let ended = child.wait_with_output()?;
        let messages = String::from_utf8_lossy(&ended.stderr);
        ensure!(!ended.status.success(), "{output} was not cut short: {messages}");
        let frames = number_after(&messages, "--start ")?;
        let summary = probe(context, output)?;
        expect(&summary, &[&format!("nb_read_frames={frames}\n"), "codec_type=audio"])?;
        let seconds =
            number_after(summary.rsplit("[FORMAT]").next().unwrap_or_default(), "duration=")?;
        ensure!(seconds.abs_diff(frames / 25) <= 1, "{frames} frames have {seconds} s of sound");
    }
    Ok(())
}

pub(super) fn a_failed_encoder_loses_nothing(context: &Context) -> Result<()> {
    make(context, &format!("{CLIP} -c:v ffv1 in.mkv"))?;
    for output in ["old.mkv", "old.mp4"] {
        fs::File::create(context.scratch.join(output))?.write_all(b"old")?;
        expect(&video(context, &format!("in.mkv -o {output} -- -c:v absent"), 1)?, &["absent"])?;
        // A quota of a few kilobytes stands in for a full disk.
        let mut limited = Command::new("sh");
        limited.args(["-c", "trap '' XFSZ; ulimit -f 8; exec \"$@\"", "sh"]).arg(&context.program);
        limited.args(["video", "in.mkv", "--force", "-o", output]).current_dir(&context.scratch);
        let ended = limited.finish()?;
        ensure!(ended.status.code() == Some(1), "a full disk ended with {}", ended.status);
        expect(&String::from_utf8_lossy(&ended.stderr), &[output])?;
        ensure!(fs::read(context.scratch.join(output))? == b"old", "{output} was replaced");
    }
    Ok(())
}
