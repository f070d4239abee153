//! A file with video, and the ffmpegs that read its streams.

use std::ops::Deref;
use std::process::Command;

use super::Description;
use crate::dv::{self, Tape};
use crate::ffmpeg::{BARE_STREAMS, Parser, Stream, Tap, Tapped, Video, add_input};
use crate::time::joins::{JoinFinder, Segments};
use crate::{Error, FieldOrder, Input, Result};

/// Containers in which ffmpeg seeks exactly.
const SEEKABLE: [&str; 6] = ["dv", "avi", "mov", "matroska", "mxf", "nut"];
/// Streams whose time stamps may leap at a join.
const LEAPING: [&str; 2] = ["mpegts", "mpeg"];

/// Keeps ffmpeg from taking a stamp before the first for one that has wrapped round. It is a join.
pub(crate) const AS_STAMPED: [&str; 2] = ["-correct_ts_overflow", "0"];

#[derive(Debug)]
pub(crate) struct Container {
    description: Description,
    pub(crate) video: Video,
    /// The time stamp of frame 0, which is the first picture that can be decoded, and its first field.
    pub(crate) zero: f64,
    pub(crate) first_field: Option<FieldOrder>,
    pub(crate) segments: Segments,
}

impl Deref for Container {
    type Target = Description;

    fn deref(&self) -> &Description {
        &self.description
    }
}

impl Container {
    pub(crate) fn new(description: Description) -> Result<Self> {
        let no_video = || Error::invalid(&description.name(), "it has no video");
        let video = description.summary.video.clone().ok_or_else(no_video)?;
        Ok(Self { description, video, zero: 0.0, first_field: None, segments: Segments::default() })
    }

    /// The frame that is showing at `time`, if no join comes before that.
    pub(crate) fn frame_at(&self, time: f64) -> u64 {
        ((time - self.zero) * self.video.rate.to_f64()).round() as u64
    }

    /// The sound tracks that have any sound.
    pub(crate) fn sound(&self) -> impl Iterator<Item = &Stream> {
        let has = |stream: &Stream, key| stream.number(key) >= Some(1.0);
        let sound = self.summary.streams.iter().filter(|stream| stream.kind == "audio");
        sound.filter(move |stream| has(stream, "channels") && has(stream, "sample_rate"))
    }

    pub(crate) fn is_seekable(&self) -> bool {
        SEEKABLE.iter().any(|name| self.summary.is(name))
    }

    pub(crate) fn may_leap(&self) -> bool {
        LEAPING.iter().any(|name| self.summary.is(name))
    }

    /// Whether it is a bare video stream, whose time stamps are ffmpeg's guesses.
    pub(crate) fn is_bare(&self) -> bool {
        BARE_STREAMS.iter().any(|name| self.summary.is(name))
    }

    pub(crate) fn join_finder(&self) -> JoinFinder {
        JoinFinder::new(self.video.rate, self.may_leap())
    }

    /// ffmpeg, with the options for a decoder.
    pub(crate) fn decoder(&self) -> Command {
        let mut command = self.ffmpeg.ffmpeg();
        // Threads that work on several frames at once would complain of one long before it is due.
        command.args(["-thread_type", "slice", "-noautorotate"]);
        command
    }

    /// Starts an ffmpeg that gives `streams`, from the key frame before the time stamp `seek`.
    pub(crate) fn tap(&self, seek: Option<f64>, streams: &[Tapped<'_>]) -> Result<Tap> {
        let mut command = self.decoder();
        command.args(AS_STAMPED);
        if self.video.is_cropped_by_ffmpeg() {
            command.args(["-apply_cropping", "codec"]);
        }
        if let Some(time) = seek {
            command.args(["-noaccurate_seek", "-ss", &format!("{:.6}", time - self.summary.start)]);
        }
        add_input(&mut command, &self.path);
        let parser = match self.summary.is(&self.video.stream.codec) {
            true => Parser::default(),
            false => Parser::for_demuxer(&self.summary.container),
        };
        Tap::open(&mut command, streams, parser, &self.name())
    }

    /// The frames of `tape`, from about the time stamp `seek`.
    pub(crate) fn dv_frames(&self, tape: &Tape, seek: Option<f64>) -> Result<dv::Frames> {
        if self.summary.is("dv") {
            let frame = seek.unwrap_or(0.0) * self.video.rate.to_f64();
            return dv::Frames::raw(Input::open(&self.path)?, tape, frame as u64);
        }
        Ok(dv::Frames::packets(self.tap(seek, &[Tapped::Copied(self.video.stream.index)])?, tape))
    }
}
