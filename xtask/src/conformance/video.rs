//! `featurebox video` on odd Y4M files and real clips, judged by ffmpeg.

use std::collections::HashMap;
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::time::Duration;

use anyhow::{Context as _, Result, ensure};

use super::{Check, Context};
use crate::shell::Run;

pub(super) const CHECKS: &[Check] = &[
    ("verdicts", verdicts),
    ("slow_pipes", slow_pipes),
    ("pictures", pictures),
    ("tags", tags),
    ("camcorder", camcorder),
];

const HEADLINE: &str = "-s lfr -s dcti -s peaking";

/// A row of `cases.tsv`, by column.
type Case = HashMap<String, String>;

/// Runs `check` on each case, with the bytes of its file.
fn for_each_case(context: &Context, check: impl Fn(&Case, &[u8]) -> Result<()>) -> Result<()> {
    let folder = context.shared("video/y4m-cases")?;
    let table = fs::read_to_string(folder.join("cases.tsv"))?;
    let mut rows = table.lines().map(|line| line.split('\t').map(String::from));
    let header = rows.next().context("cases.tsv is empty")?;
    let cases: Vec<Case> = rows.map(|row| header.clone().zip(row).collect()).collect();
    ensure!(!cases.is_empty(), "cases.tsv has no cases");
    cases.iter().try_for_each(|case| {
        check(case, &fs::read(folder.join(&case["file"]))?).with_context(|| case["file"].clone())
    })
}

/// Runs `featurebox video - OPTIONS`, giving it `input` in pieces of `piece` bytes.
fn piped(context: &Context, options: &str, input: &[u8], piece: usize) -> Result<Output> {
    let mut command = context.featurebox();
    command.args(["video", "-"]).args(options.split_whitespace());
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let mut stdin = child.stdin.take().context("no pipe")?;
    std::thread::scope(|scope| {
        // A refusal closes the pipe early.
        scope.spawn(move || {
            input.chunks(piece).try_for_each(|bytes| {
                std::thread::sleep(Duration::from_micros(20));
                stdin.write_all(bytes)
            })
        });
        Ok(child.wait_with_output()?)
    })
}

fn video(context: &Context, input: &Path, output: &str, options: &str) -> Result<()> {
    let mut command = context.featurebox();
    command
        .arg("video")
        .arg(input)
        .args(["--force", "-o", output])
        .args(options.split_whitespace());
    command.succeed().map(drop)
}

/// What ffprobe says of a file's `entries`, in its own order.
fn probe(context: &Context, file: &str, entries: &str) -> Result<String> {
    let mut ffprobe = Command::new("ffprobe");
    ffprobe.args(["-v", "error", "-count_frames", "-of", "csv=p=0", "-show_entries"]);
    let text = ffprobe.arg(format!("stream={entries}")).arg(context.scratch.join(file)).text()?;
    Ok(text.trim().into())
}

/// The samples of a file as ffmpeg decodes them, after `options`.
fn decoded(context: &Context, file: &Path, options: &str) -> Result<Vec<u8>> {
    let mut ffmpeg = context.ffmpeg();
    ffmpeg.arg("-i").arg(file).args(options.split_whitespace()).args(["-f", "rawvideo", "-"]);
    Ok(ffmpeg.succeed()?.stdout)
}

fn frames_in(stream: &[u8]) -> usize {
    stream.windows(6).filter(|bytes| bytes == b"FRAME\n").count()
}

fn verdicts(context: &Context) -> Result<()> {
    for_each_case(context, |case, file| {
        let copy = piped(context, "-o - -s copy", file, file.len())?;
        let (messages, frames) =
            (String::from_utf8_lossy(&copy.stderr), case["frames"].parse().unwrap_or(0));
        ensure!(frames_in(&copy.stdout) == frames, "{} frames came out", frames_in(&copy.stdout));
        if case["verdict"] == "refuse" {
            ensure!(
                copy.status.code() == Some(1) && messages.contains(&case["cause"]),
                "{messages}"
            );
            return Ok(());
        }
        ensure!(copy.status.success(), "{messages}");
        fs::write(context.scratch.join("copy.y4m"), copy.stdout)?;
        let md5 = context.ffmpeg().args(["-i", "copy.y4m", "-f", "md5", "-"]).text()?;
        ensure!(md5.trim() == format!("MD5={}", case["md5"]), "the copy has {md5}");

        for stages in [HEADLINE, "--preset restore", "-s zoom -s compress -s rgb -s lfr"] {
            let run = piped(context, &format!("-o - {stages}"), file, file.len())?;
            ensure!(run.status.success(), "{stages}: {}", String::from_utf8_lossy(&run.stderr));
            let wanted = if case["field_order"] == "progressive" { frames } else { 2 * frames };
            ensure!(
                frames_in(&run.stdout) == wanted,
                "{stages}: {} frames",
                frames_in(&run.stdout)
            );
        }
        Ok(())
    })
}

fn slow_pipes(context: &Context) -> Result<()> {
    for_each_case(context, |_, file| {
        let options = format!("-o - {HEADLINE}");
        let (quick, slow) =
            (piped(context, &options, file, file.len())?, piped(context, &options, file, 1)?);
        ensure!(
            quick == slow,
            "a byte at a time, it says {}",
            String::from_utf8_lossy(&slow.stderr)
        );
        Ok(())
    })
}

/// The cases whose pictures matter.
fn pictures(context: &Context) -> Result<()> {
    let through = |case: &str, stages: &str| {
        let input = context.shared(&format!("video/y4m-cases/{case}.y4m"))?;
        video(context, &input, "out.y4m", stages)?;
        decoded(context, Path::new("out.y4m"), "")
    };
    let is_flat = |samples: &[u8], code: u8| samples.iter().all(|&sample| sample == code);

    let colours = [[90, 240], [240, 110]];
    let woven = through("interlaced_420_field_colours", "-s dcti")?;
    let fields = through("interlaced_420_field_colours", "-s lfr -s dcti")?;
    for (number, colour) in colours.into_iter().enumerate() {
        for (plane, code) in [1, 2].into_iter().zip(colour) {
            let mut rows = woven[256 * plane..][..256].chunks(16).skip(number).step_by(2);
            ensure!(rows.all(|row| is_flat(row, code)), "dcti mixed the fields' colours");
            ensure!(is_flat(&fields[768 * number + 256 * plane..][..256], code), "lfr mixed them");
        }
    }
    for case in ["moving_bar_tff", "moving_bar_bff"] {
        let frames = through(case, "-s lfr --chroma mono")?;
        let starts = frames.chunks(32).map(|row| row.iter().position(|&sample| sample > 128));
        ensure!(starts.eq((0..6 * 8).map(|row| Some(4 * (row / 8)))), "{case}: the bar jumps");
    }
    let flat = through("flat_420_edges", HEADLINE)?;
    let mut planes = flat.chunks(18 * 12).zip([180, 100, 160].into_iter().cycle());
    ensure!(
        !flat.is_empty() && planes.all(|(plane, code)| is_flat(plane, code)),
        "the edges differ"
    );
    let ramps = through("vector_tail_422_w70", HEADLINE)?;
    let is_steady = |plane: &[u8]| plane.chunks(70).all(|row| row == &plane[..70]);
    ensure!(!ramps.is_empty() && ramps.chunks(70 * 8).all(is_steady), "the rows drift");

    // This file is tagged as full range.
    let corners = context.shared("video/y4m-cases/range_corners_444.y4m")?;
    video(context, &corners, "out.rgb", "-s rgb")?;
    let (ours, planes) =
        (fs::read(context.scratch.join("out.rgb"))?, decoded(context, &corners, "")?);
    for pixel in 0..128 {
        let [y, u, v] = [0, 1, 2].map(|plane| f64::from(planes[128 * plane + pixel]));
        let (y, u, v) = (y / 255.0, (u - 128.0) / 255.0, (v - 128.0) / 255.0);
        let exact = [y + 1.402 * v, y - 0.344_136 * u - 0.714_136 * v, y + 1.772 * u];
        let is_near = |(exact, &code): (f64, &u8)| {
            (255.0 * exact.clamp(0.0, 1.0) - f64::from(code)).abs() < 1.0
        };
        ensure!(exact.into_iter().zip(&ours[3 * pixel..]).all(is_near), "pixel {pixel} wrapped");
    }
    Ok(())
}

fn tags(context: &Context) -> Result<()> {
    let entries = "sample_aspect_ratio,pix_fmt,color_range,field_order,r_frame_rate,nb_read_frames";
    for (made, stages, wanted) in [
        ("yuv411p,setfield=bff", HEADLINE, "8:9,yuv444p,tv,progressive,60000/1001,4"),
        ("yuv420p,setfield=tff", "-s peaking", "8:9,yuv420p,tv,tt,30000/1001,2"),
        ("yuvj422p,setfield=bff", "-s dcti", "8:9,yuv444p,pc,bb,30000/1001,2"),
        ("yuv422p10,setfield=bff", "-s crop:top=3", "8:9,yuv422p10le,tv,tt,30000/1001,2"),
        ("yuv420p10,setfield=tff", "", "8:9,yuv444p10le,tv,progressive,60000/1001,4"),
        ("yuv444p,setfield=tff", "-s compress --chroma 411", "32:27,yuv411p,tv,tt,30000/1001,2"),
        ("gray,setfield=tff", "-s lfr", "8:9,gray,pc,progressive,60000/1001,4"),
    ] {
        let mut ffmpeg = context.ffmpeg();
        ffmpeg.args(["-f", "lavfi", "-i", "testsrc2=s=64x48:r=30000/1001", "-frames:v", "2"]);
        ffmpeg
            .args(["-vf", &format!("setsar=8/9,format={made}"), "-strict", "-1", "in.y4m"])
            .succeed()?;
        video(context, Path::new("in.y4m"), "out.y4m", stages)?;
        let found = probe(context, "out.y4m", entries)?;
        ensure!(found == wanted, "{made} through `{stages}` is {found}, not {wanted}");
    }
    Ok(())
}

/// The Sony clips agree with ffmpeg's pictures of the same fields, and in the same order.
fn camcorder(context: &Context) -> Result<()> {
    /// In dB. A wrong field order or chroma plane scores far lower.
    const AGREEMENT: f64 = 32.0;
    let peer = "-vf separatefields,scale=iw:2*ih:flags=bicubic:in_h_chr_pos=0,format=yuv444p";
    for clip in ["sony_411_bff.y4m", "sony_street_411_bff.y4m"] {
        let clip = context.shared("video")?.join(clip);
        let theirs = decoded(context, &clip, peer)?;
        let psnr = |options: &str| {
            video(context, &clip, "out.y4m", &format!("{HEADLINE} {options}"))?;
            let ours = decoded(context, Path::new("out.y4m"), "")?;
            ensure!(ours.len() == theirs.len(), "{} bytes, not {}", ours.len(), theirs.len());
            let squares = ours.iter().zip(&theirs).map(|(a, b)| f64::from(a.abs_diff(*b)).powi(2));
            Ok(10.0 * (255.0_f64.powi(2) * ours.len() as f64 / squares.sum::<f64>()).log10())
        };
        let (right, swapped) = (psnr("")?, psnr("--field-order tff")?);
        ensure!(
            right > AGREEMENT && right > swapped,
            "{}: {right:.1} dB, swapped {swapped:.1}",
            clip.display()
        );
        ensure!(psnr("--threads 1")? == right, "one thread gives another picture");
    }
    Ok(())
}
