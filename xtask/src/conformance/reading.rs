//! Tapes, discs and broadcasts whose flags, headers or time stamps are odd.

mod dv;
mod fields;
mod framing;
mod time;

use std::fs;

use anyhow::{Result, ensure};

use super::containers::{make, video};
use super::{Check, Context};

pub(super) const CHECKS: &[Check] = &[
    ("a_lying_dv_frame_costs_nothing", dv::lies),
    ("dv_is_framed_past_missing_bytes", dv::missing_bytes),
    ("soft_telecine_equals_hard", fields::soft_telecine),
    ("h264_pulldown_is_expanded", fields::h264_pulldown),
    ("field_pictures_are_paired", fields::field_pictures),
    ("a_stated_field_rate_is_halved", fields::field_rate),
    ("display_windows_are_honoured", framing::windows),
    ("turning_follows_deinterlacing", framing::turning),
    ("the_majority_decides_the_shape", framing::majority),
    ("joins_keep_picture_and_sound_together", time::joins),
    ("only_lasting_offsets_are_corrected", time::offsets),
    ("damage_elsewhere_is_not_this_runs", time::damage_elsewhere),
];

fn read(context: &Context, name: &str) -> Result<Vec<u8>> {
    Ok(fs::read(context.scratch.join(name))?)
}

fn write(context: &Context, name: &str, bytes: &[u8]) -> Result<()> {
    Ok(fs::write(context.scratch.join(name), bytes)?)
}

/// Joins files as bytes.
fn join(context: &Context, parts: &[&str], name: &str) -> Result<()> {
    let parts = parts.iter().map(|part| read(context, part));
    write(context, name, &parts.collect::<Result<Vec<_>>>()?.concat())
}

/// Replaces the first `old` in a file with `new`.
fn patch(context: &Context, name: &str, old: &[u8], new: &[u8]) -> Result<()> {
    let mut bytes = read(context, name)?;
    let at = bytes.windows(old.len()).position(|window| window == old);
    ensure!(at.is_some(), "{name} lacks the bytes that were to be changed");
    bytes[at.unwrap_or(0)..][..new.len()].copy_from_slice(new);
    write(context, name, &bytes)
}

/// Every picture's samples as ffmpeg decodes them, after `options`.
fn pictures(context: &Context, file: &str, options: &str) -> Result<Vec<u8>> {
    make(context, &format!("-i {file} {options} -an -fps_mode passthrough -f rawvideo -"))
}

fn sound(context: &Context, file: &str) -> Result<Vec<u8>> {
    make(context, &format!("-i {file} -map 0:a:0 -f s16le -"))
}

/// Copies `input` to Y4M, and gives the header, the samples and the messages.
fn copy(context: &Context, input: &str) -> Result<(String, Vec<u8>, String)> {
    let messages = video(context, &format!("{input} -o copy.y4m -s copy"), 0)?;
    let file = read(context, "copy.y4m")?;
    let header = file.split(|&byte| byte == b'\n').next().unwrap_or_default();
    Ok((String::from_utf8_lossy(header).into(), pictures(context, "copy.y4m", "")?, messages))
}
