//! A file that ffmpeg reads, and how to get each of its streams on one clock.

use std::path::PathBuf;
use std::process::Command;

use super::{Ffmpeg, Stream, Summary, Tap, Video, add_input};
use crate::Result;

/// Containers whose time stamps never start again, and in which ffmpeg seeks exactly.
const SEEKABLE: [&str; 6] = ["dv", "avi", "mov", "matroska", "mxf", "nut"];
/// Seconds decoded before the wanted frame after a seek, for decoders to settle.
const RUN_UP: f64 = 2.0;
/// Seconds that ffmpeg can still count in microseconds.
const FARTHEST: f64 = 1e12;

#[derive(Clone, Debug)]
pub(crate) struct Container {
    pub(crate) path: PathBuf,
    pub(crate) ffmpeg: Ffmpeg,
    pub(crate) summary: Summary,
    pub(crate) video: Video,
    /// The time of frame 0.
    pub(crate) zero: f64,
}

impl Container {
    pub(crate) fn name(&self) -> String {
        self.path.display().to_string()
    }

    /// The time at which `frame` is due.
    pub(crate) fn time_of(&self, frame: u64) -> f64 {
        self.zero + frame as f64 / self.video.rate.to_f64()
    }

    /// The frame that is showing at `time`.
    pub(crate) fn frame_at(&self, time: f64) -> u64 {
        ((time - self.zero) * self.video.rate.to_f64()).round() as u64
    }

    /// The sound tracks that have any sound.
    pub(crate) fn sound(&self) -> impl Iterator<Item = &Stream> {
        let has = |stream: &Stream, key| stream.number(key) >= Some(1.0);
        let sound = self.summary.streams.iter().filter(|stream| stream.kind == "audio");
        sound.filter(move |stream| has(stream, "channels") && has(stream, "sample_rate"))
    }

    /// Where to seek on the way to `frame`, if that can be done and is worth it.
    pub(crate) fn seek_for(&self, frame: u64) -> Option<f64> {
        let far = (2.0 * RUN_UP..FARTHEST).contains(&(self.time_of(frame) - self.zero));
        (far && self.is_seekable()).then(|| self.time_of(frame) - RUN_UP - self.summary.start)
    }

    /// Starts an ffmpeg on the file, from `seek`, with the outputs that `add_outputs` gives it.
    pub(crate) fn tap(
        &self,
        seek: Option<f64>,
        add_outputs: impl FnOnce(&mut Command),
    ) -> Result<Tap> {
        let mut command = self.ffmpeg.ffmpeg();
        // Threads that work on several frames at once would complain of one long before it is due.
        command.args(["-thread_type", "slice", "-max_error_rate", "1"]);
        if let Some(time) = seek {
            command.args(["-ss", &format!("{time:.6}")]);
        }
        add_input(&mut command, &self.path);
        if self.is_seekable() {
            command.arg("-copyts");
        } else {
            // ffmpeg mends broken time stamps by the streams in use, so each must use them all.
            for stream in self.sound().chain([&self.video.stream]) {
                command.args(["-map", &format!("0:{}", stream.index)]);
            }
            command.args(["-c", "copy", "-f", "null", "-"]);
        }
        add_outputs(&mut command);
        Tap::open(&mut command, &self.name())
    }

    fn is_seekable(&self) -> bool {
        SEEKABLE.iter().any(|name| self.summary.is(name))
    }
}
