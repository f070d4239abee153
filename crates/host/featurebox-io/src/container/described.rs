//! What a file holds, from ffprobe and from the headers that ffprobe passes over or misreads.

use std::fs::File;
use std::io::{BufReader, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::dv::{self, System, Tape};
use crate::ffmpeg::{self, BARE_STREAMS, Ffmpeg, Summary, Video};
use crate::window::{self, Window};
use crate::{Error, Input, Ratio, Result};

/// Streams that are cut and joined as bytes, and may change their shape on the way.
const STREAMS: [&str; 2] = ["mpegts", "mpeg"];

#[derive(Clone, Debug)]
pub(crate) struct Description {
    pub(crate) path: PathBuf,
    pub(crate) ffmpeg: Ffmpeg,
    pub(crate) summary: Summary,
    /// For DV of 25 Mbit/s, which is framed and mended here.
    pub(crate) tape: Option<Tape>,
    pub(crate) window: Option<Window>,
}

impl Description {
    /// Describes the file, or its `frames` where that makes a difference.
    pub(crate) fn of(path: &Path, ffmpeg: &Ffmpeg, frames: &Range<u64>) -> Result<Self> {
        let (mut summary, tape) = match Summary::of(path, ffmpeg) {
            Ok(summary) if !summary.is("dv") => {
                let tape = contained_tape(path, &summary, frames)?;
                (summary, tape)
            }
            answer => raw_tape(path, ffmpeg, answer, frames)?,
        };
        let (name, mut window) = (path.display().to_string(), None);
        if let Some(video) = &mut summary.video {
            if let Some(tape) = &tape {
                take_tape(video, tape);
                summary.tags.extend(
                    tape.recorded
                        .clone()
                        .filter(|_| !summary.tags.contains_key("date"))
                        .map(|it| ("date".into(), it)),
                );
            } else if STREAMS.iter().chain(&BARE_STREAMS).any(|it| *it == summary.container) {
                // If ffprobe makes nothing of the slices, the first frames stand.
                let frames =
                    ffmpeg::key_frames(path, &summary.container, ffmpeg).unwrap_or_default();
                video.take_shape_of(&frames).map_err(|cause| Error::invalid(&name, cause))?;
            }
            let mut file =
                BufReader::new(File::open(path).map_err(|cause| Error::read(&name, cause))?);
            window = window::of(&mut file, &summary.container, (video.width, video.height));
        }
        Ok(Self { path: path.into(), ffmpeg: ffmpeg.clone(), summary, tape, window })
    }

    pub(crate) fn name(&self) -> String {
        self.path.display().to_string()
    }
}

/// The DV in a container, whose frames are taken to be spread evenly over the file.
fn contained_tape(path: &Path, summary: &Summary, frames: &Range<u64>) -> Result<Option<Tape>> {
    if summary.video.as_ref().is_none_or(|video| video.stream.codec != "dvvideo") {
        return Ok(None);
    }
    let size = Input::open(path)?.size().unwrap_or(0) as f64;
    Tape::of(path, |system| {
        let count = summary.duration.map(|seconds| seconds * system.rate().to_f64());
        let each = count.map_or(system.frame_bytes() as f64, |count| size / count);
        let place = |frame: u64| ((frame as f64 - 0.5) * each) as u64;
        place(frames.start)..place(frames.end)
    })
}

/// Raw DV. ffprobe goes by the first frame, so if that is wrong it is shown a mended copy.
fn raw_tape(
    path: &Path,
    ffmpeg: &Ffmpeg,
    answer: Result<Summary>,
    frames: &Range<u64>,
) -> Result<(Summary, Option<Tape>)> {
    const COPIED_FRAMES: usize = 32;
    let is_named_so = ["dv", "dif"].contains(&ffmpeg::extension(path).as_str());
    let place = |frame: u64, system: System| frame.saturating_mul(system.frame_bytes() as u64);
    let tape = match &answer {
        Err(Error::Interrupted | Error::NoFfmpeg { .. }) => None,
        Err(_) if !is_named_so => None,
        _ => Tape::of(path, |system| place(frames.start, system)..place(frames.end, system))?,
    };
    let Some(tape) = tape else { return Ok((answer?, None)) };
    let is_right = |it: &Summary| it.video.as_ref().is_some_and(|it| it.rate == tape.system.rate());
    let mut summary = match answer.ok().filter(is_right) {
        Some(summary) => summary,
        None => {
            let failed = |cause| Error::write("a temporary file", cause);
            let mut copy = tempfile::Builder::new().suffix(".dv").tempfile().map_err(failed)?;
            let (mut frames, mut left) =
                (dv::Frames::raw(Input::open(path)?, &tape, 0)?, COPIED_FRAMES);
            while left > 0 && frames.advance()?.is_some() {
                if frames.frame.len() == tape.system.frame_bytes() {
                    copy.write_all(&frames.frame).map_err(failed)?;
                    left -= 1;
                }
            }
            Summary::of(copy.path(), ffmpeg)?
        }
    };
    let count = Input::open(path)?.size().unwrap_or(0) / tape.system.frame_bytes() as u64;
    summary.duration = Some(count as f64 / tape.system.rate().to_f64());
    summary.video.iter_mut().for_each(|video| video.aspect = None);
    Ok((summary, Some(tape)))
}

/// Takes the size, sampling and aspect ratio that most of the tape has.
fn take_tape(video: &mut Video, tape: &Tape) {
    let is_wide = |pixel: Ratio| pixel.to_f64() * video.width as f64 / video.height as f64 > 1.55;
    // A container that only repeats the first frame's flag is stale where most of the tape differs.
    let stale = tape.starts_wide.filter(|_| tape.starts_wide != tape.is_wide);
    let has_own_aspect = video.aspect.is_some_and(|pixel| Some(is_wide(pixel)) != stale);
    if !has_own_aspect || (video.width, video.height) != tape.system.size() {
        video.aspect = Some(tape.aspect(tape.is_wide == Some(true)));
    }
    (video.width, video.height) = tape.system.size();
    video.pixel_format = tape.pixel_format().into();
}
