//! A look at key frames all through a broadcast or disc stream, which may change its shape.

use std::io::{self, Read};
use std::path::Path;

use serde_json::Value;

use super::ffprobe::Answer;
use super::{Child, Ffmpeg, add_piped_input, flags};
use crate::{Input, Result};

const SLICES: u64 = 9;
/// Whole packets of a transport stream, with or without time codes: about a second of broadcast.
const SLICE_UNIT: u64 = 188 * 192;
const SLICE: u64 = 28 * SLICE_UNIT;

/// ffprobe's account of the key frames in slices spread over a file of ffmpeg's `format`.
///
/// The slices go by bytes, since time stamps that start again make seeking by time useless.
pub(crate) fn key_frames(path: &Path, format: &str, ffmpeg: &Ffmpeg) -> Result<Value> {
    let (mut command, mut file) = (ffmpeg.ffprobe(), Input::open(path)?);
    command.args(["-of", "json", "-skip_frame", "nokey"]).args(flags::OPTIONS);
    add_piped_input(&mut command, format);
    let name = file.name().to_owned();
    let mut child = Child::spawn(&mut command, &name)?;
    let (mut pipe, stride) =
        (child.stdin()?, file.size().unwrap_or(0) / SLICES / SLICE_UNIT * SLICE_UNIT);
    // Whatever stops the slices ends ffprobe's input, and the run meets it again.
    let feed = move || {
        (0..SLICES).try_for_each(|_| {
            io::copy(&mut (&mut file).take(SLICE), &mut pipe)?;
            file.skip(stride.saturating_sub(SLICE)).map(drop)
        })
    };
    std::thread::Builder::new().spawn(feed).map_err(crate::Error::Other)?;
    Ok(Answer { child, name }.read()?["frames"].take())
}
