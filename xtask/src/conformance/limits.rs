//! Input past each limit in docs/files.md is refused, in 256 MiB and a few seconds of CPU.

use std::fs;
use std::io::{Cursor, Write};
use std::process::Command;

use anyhow::{Result, ensure};
use featurebox_io::limits;
use zip::write::SimpleFileOptions;

use super::Context;
use crate::shell::Run;

pub(super) const CHECKS: &[super::Check] = &[
    ("y4m", y4m),
    ("containers", containers),
    ("starts", starts),
    ("text", text),
    ("dumps_and_tables", dumps_and_tables),
    ("sigrok", sigrok),
    ("side_files", side_files),
];

/// A cap on the whole address space.
const CAP: &str = "ulimit -v 262144";
/// A cap on memory that is written to, since ffmpeg's libraries alone fill the other one.
const CAP_WITH_FFMPEG: &str = "ulimit -d 262144";

const VIDEO_READERS: [&str; 3] = ["video IN -o out.y4m --threads 1", "cadence IN", "captions IN"];
const TABLE_READERS: [&str; 3] =
    ["bus IN", "sim saf7167ahw IN -o out.csv", "vectors peaking --check IN"];

/// Writes `file`, and insists that each command fails on it with a message that has `cause`.
fn refused(
    context: &Context,
    (file, bytes): (&str, &[u8]),
    commands: &[&str],
    cause: &str,
) -> Result<()> {
    fs::write(context.scratch.join(file), bytes)?;
    commands.iter().try_for_each(|it| ends(context, CAP, &it.replace("IN", file), 1, cause))
}

fn ends(context: &Context, cap: &str, arguments: &str, status: i32, cause: &str) -> Result<()> {
    let mut command = Command::new("sh");
    command
        .args(["-c", &format!("{cap} && ulimit -t 10 && exec \"$@\""), "sh"])
        .arg(&context.program);
    let ended = command.args(arguments.split(' ')).current_dir(&context.scratch).finish()?;
    let messages = String::from_utf8_lossy(&ended.stderr);
    let is_right = ended.status.code() == Some(status) && messages.contains(cause);
    ensure!(is_right, "{arguments} ended with {}, for {cause:?}: {messages}", ended.status);
    Ok(())
}

fn limit_of(limit: usize) -> String {
    format!("limit of {limit}")
}

fn y4m(context: &Context) -> Result<()> {
    let (side, long) = (limits::SIDE, "x".repeat(limits::Y4M_HEADER));
    for (tags, limit) in [
        (format!("W{} H2", side + 1), side),
        ("W720 H99999999999999999999".into(), side),
        (format!("W{side} H{side} C444p16"), limits::PIXELS),
        (format!("W720 H2 X{long}"), limits::Y4M_HEADER),
        (format!("W720 H2\nFRAME X{long}"), limits::Y4M_HEADER),
    ] {
        let stream = format!("YUV4MPEG2 {tags}\nFRAME\n");
        refused(context, ("in.y4m", stream.as_bytes()), &VIDEO_READERS, &limit_of(limit))?;
    }
    Ok(())
}

fn containers(context: &Context) -> Result<()> {
    let make = |arguments: &str| context.ffmpeg().args(arguments.split(' ')).succeed();
    let clip = "-f lavfi -i color=s=32x32:d=0.1";
    make("-f lavfi -i color=s=8192x4800:d=0.04,format=monob huge.png")?;
    make(&format!("{clip} -vf setpts=N*1000/TB -fps_mode passthrough -c:v ffv1 leap.mkv"))?;
    let tracks = "-map 1 ".repeat(limits::SOUND_TRACKS + 1);
    make(&format!(
        "{clip} -f lavfi -i sine=d=0.1 -map 0 {tracks}-c:v ffv1 -c:a pcm_u8 tracks.mkv"
    ))?;
    // Each of these characters takes six in ffprobe's JSON.
    let title = "\u{1}".repeat(limits::SUMMARY / 5);
    fs::write(context.scratch.join("tags.txt"), format!(";FFMETADATA1\ntitle={title}\n"))?;
    make(&format!("{clip} -i tags.txt -map_metadata 1 -c:v ffv1 tags.mkv"))?;

    for (file, commands, limit) in [
        ("huge.png", &VIDEO_READERS[..], limits::PIXELS),
        ("tags.mkv", &VIDEO_READERS, limits::SUMMARY),
        ("leap.mkv", &VIDEO_READERS[..2], limits::GAP_SECONDS as usize),
        ("tracks.mkv", &["video IN -o out.mkv"], limits::SOUND_TRACKS),
    ] {
        for command in commands {
            ends(context, CAP_WITH_FFMPEG, &command.replace("IN", file), 1, &limit_of(limit))?;
        }
    }
    Ok(())
}

/// ffmpeg seeks in Matroska and in DV, and not in a transport stream.
fn starts(context: &Context) -> Result<()> {
    let (mpeg, dv) = ("64x48 -c:v mpeg2video", "720x576 -pix_fmt yuv420p");
    for (file, coding) in [("short.mkv", mpeg), ("short.ts", mpeg), ("short.dv", dv)] {
        let arguments = format!("-f lavfi -i testsrc=d=1:s={coding} {file}");
        context.ffmpeg().args(arguments.split(' ')).succeed()?;
        for start in [250, u64::MAX / 2, u64::MAX] {
            let command = format!("video {file} -o out.y4m --threads 1 --start {start}");
            ends(context, CAP_WITH_FFMPEG, &command, 1, "is past its 25 frames")?;
        }
    }
    Ok(())
}

fn text(context: &Context) -> Result<()> {
    let (long, cause) = ("1".repeat(2 * limits::TEXT_LINE), limit_of(limits::TEXT_LINE));
    for (file, start, commands) in [
        ("in.scc", "Scenarist_SCC V1.0\n\n", &["captions IN"][..]),
        ("in.mcc", "File Format=MacCaption_MCC V1.0\n\nTime Code Rate=30\n", &["captions IN"]),
        ("in.pairs", "0 1 1 9420\n", &["captions IN"]),
        ("in.csv", "SCL,SDA\n", &TABLE_READERS),
        ("in.vcd", "$comment ", &TABLE_READERS),
        ("in.hex", "", &TABLE_READERS[2..]),
    ] {
        refused(context, (file, format!("{start}{long}").as_bytes()), commands, &cause)?;
    }
    Ok(())
}

fn dumps_and_tables(context: &Context) -> Result<()> {
    use featurebox_probe::limits::{CSV_COLUMNS, VCD_NAMES, VCD_SIGNALS};
    let signals: String = (0..=VCD_SIGNALS).map(|n| format!("$var wire 1 {n} s $end\n")).collect();
    let scope = format!("$scope module {} $end\n", "m".repeat(VCD_NAMES / 100));
    let names = scope + &"$var wire 1 ! s $end\n".repeat(100);
    let columns = ["a,", "1,"].map(|cell| cell.repeat(CSV_COLUMNS + 1)).join("\n");
    for (file, text, limit) in [
        ("in.vcd", signals, VCD_SIGNALS),
        ("in.vcd", names, VCD_NAMES),
        ("in.csv", columns, CSV_COLUMNS),
    ] {
        refused(context, (file, text.as_bytes()), &TABLE_READERS, &limit_of(limit))?;
    }
    Ok(())
}

fn sigrok(context: &Context) -> Result<()> {
    use featurebox_probe::limits::{SAMPLE_BYTES, ZIP_DIRECTORY, ZIP_EXPANDED, ZIP_METADATA};
    let session = |metadata: &str, chunks: u64| {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let options = SimpleFileOptions::default();
        (1..=chunks).try_for_each(|chunk| zip.start_file(format!("logic-1-{chunk}"), options))?;
        zip.start_file("metadata", options)?;
        zip.write_all(metadata.as_bytes())?;
        anyhow::Ok(zip.finish()?.into_inner())
    };
    // In the directory, make each entry claim nearly 4 GiB.
    let mut bomb = session("unitsize=1", ZIP_EXPANDED >> 31)?;
    for at in 0..bomb.len() {
        if bomb[at..].starts_with(b"PK\x01\x02") {
            bomb[at + 24..][..4].copy_from_slice(&(u32::MAX - 1).to_le_bytes());
        }
    }
    for (bytes, limit) in [
        (bomb, ZIP_EXPANDED as usize),
        (session("unitsize=1", ZIP_DIRECTORY / 56)?, ZIP_DIRECTORY as usize),
        (session(&" ".repeat(ZIP_METADATA as usize + 1), 1)?, ZIP_METADATA as usize),
        (session("unitsize=4000000000", 1)?, SAMPLE_BYTES),
    ] {
        refused(context, ("in.sr", &bytes), &["bus IN"], &limit_of(limit))?;
    }
    Ok(())
}

fn side_files(context: &Context) -> Result<()> {
    let spaces = vec![b' '; 2 << 20];
    fs::create_dir(context.scratch.join("set"))?;
    fs::write(context.scratch.join("in.csv"), "SCL\n1\n")?;
    refused(context, ("set/manifest.json", &spaces), &["vectors set --check in.csv"], "65536")?;
    refused(
        context,
        ("rom.bin", &spaces),
        &["sim saa4977h in.csv -o out.csv --rom IN"],
        "rom.bin",
    )?;
    ends(context, CAP, "vectors peaking -o more --rows 4294967297", 2, "4294967296")?;
    let nine = ["peaking"; 9].join(" ");
    ends(context, CAP, &format!("plot {nine} -o out.svg"), 2, "1 to 8")?;

    // A side file that cannot be used costs a warning, and the usual size is taken.
    let side = r#"{"videoParameters":{"fieldWidth":2000000000,"fieldHeight":263},"fields":[]}"#;
    fs::write(context.scratch.join("in.tbc.json"), side)?;
    refused(context, ("in.tbc", &[0; 1000]), &["captions IN"], "to 4096")
}
