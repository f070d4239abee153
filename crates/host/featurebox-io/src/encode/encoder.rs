//! A running ffmpeg that takes frames, and the sound that goes with each.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::arguments::{Job, is_indexed_last};
use super::{Recipe, matroska};
use crate::ffmpeg::{Child, extension};
use crate::messages::report::Report;
use crate::raw::RawFrame;
use crate::sound::{self, Track};
use crate::{Error, Format, Frame, Origin, Output, Result, SinkOptions};

/// Containers that have no place for sound.
const SILENT: [&str; 9] = ["gif", "apng", "webp", "h264", "264", "hevc", "265", "m2v", "ivf"];
/// Seconds that a track which has ended may trail the picture. ffmpeg holds back all the rest.
const TRAILING: f64 = 1.0;

#[derive(Debug)]
pub(crate) struct Encoder {
    /// Before `output`, so that ffmpeg has gone when a dropped output removes its file.
    running: Option<(Child, File)>,
    output: Output,
    path: PathBuf,
    format: Format,
    coded: Format,
    frames: u64,
    tracks: Vec<Track>,
    /// The input's name, and whether it is read to its end.
    source: Option<(String, bool)>,
    samples: Vec<u8>,
    pub(crate) report: Report,
}

impl Encoder {
    pub(crate) fn new(
        path: &Path,
        output: Output,
        format: Format,
        origin: Option<&Origin>,
        options: &SinkOptions,
    ) -> Result<Self> {
        let source = origin.and_then(|origin| Some((origin.container.as_ref()?, origin)));
        let wants_sound = !SILENT.contains(&extension(path).as_str()) && !options.has(&["-an"]);
        let tracks = match source {
            Some((container, origin)) if wants_sound => sound::tracks(container, origin.start)?,
            _ => Vec::new(),
        };
        let rate = format.rate.snapped();
        let recipe = Recipe::of(&extension(path));
        let coded = recipe.coded(format.with_rate(rate));
        let mut report = Report::default();
        if recipe == Recipe::Other && !options.names_codec() {
            let notice = "ffmpeg picks the codec for this container, and may lower the chroma or \
                          depth to suit it";
            report.tell(notice.into());
        }
        if !coded.same_shape(&format) {
            let Format { width, height, .. } = coded;
            report
                .tell(format!("H.264 needs {width}x{height}; the last column or row is repeated"));
        }
        let described = source.map(|(container, origin)| (&**container, origin.start));
        let job = Job { path, format: coded, source: described, tracks: &tracks, options };
        let mut command = job.command(output.interim().unwrap_or(path));
        let mut encoder = Self {
            running: Some(Child::spawn_fed(&mut command, output.name())?),
            output,
            path: path.into(),
            format,
            coded,
            frames: 0,
            tracks,
            source: source.map(|(container, origin)| (container.name(), origin.to_the_end)),
            samples: Vec::new(),
            report,
        };
        let header = matroska::header(&coded, encoder.tracks.iter().map(|track| &track.pcm));
        encoder.send(&[&header])?;
        Ok(encoder)
    }

    pub(crate) fn write(&mut self, frame: &Frame) -> Result<()> {
        frame.check_shape(&self.format, self.output.name())?;
        let frame = frame.extended_to(self.coded);
        let frame = frame.in_file_order();
        let [y, u, v] = frame.bytes();
        self.send(&[&matroska::block_head(0, self.time(), self.coded.frame_bytes()), y, u, v])?;
        self.frames += 1;
        // Every track gets a first block, even if it has no sound, or ffmpeg would wait for one.
        let at_least = if self.frames == 1 { self.time() } else { self.time() - TRAILING };
        self.write_sound(self.time(), at_least).map(drop)
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        if self.frames == 0 {
            return Err(Error::no_frames(self.output.name()));
        }
        let (name, to_the_end) = self.source.take().unwrap_or_default();
        let rest = if to_the_end { self.write_last_sound() } else { Ok(()) };
        if let Err(failure) = self.stop().and(rest) {
            return self.salvage().and(Err(failure));
        }
        self.output.finish()?;
        self.report.verdict(&name, "sound", None)
    }

    pub(crate) fn keep(mut self) -> Result<Option<PathBuf>> {
        if self.frames == 0 {
            return Ok(None);
        } else if self.running.is_none() {
            return self.salvage();
        }
        match self.stop() {
            Ok(()) => self.output.keep(),
            Err(failure) => self.salvage().and(Err(failure)),
        }
    }

    /// Keeps what an ffmpeg that failed has left, if that can be played.
    fn salvage(self) -> Result<Option<PathBuf>> {
        if is_indexed_last(&self.path) { Ok(None) } else { self.output.keep() }
    }

    /// When the next frame starts.
    fn time(&self) -> f64 {
        self.frames as f64 / self.coded.rate.to_f64()
    }

    /// Writes each track up to `time`, with silence up to `at_least`. False if there was nothing.
    fn write_sound(&mut self, time: f64, at_least: f64) -> Result<bool> {
        let (mut samples, mut any) = (std::mem::take(&mut self.samples), false);
        for number in 0..self.tracks.len() {
            let track = &mut self.tracks[number];
            let start = track.time();
            track.read(time, &mut samples, &mut self.report)?;
            track.pad_to(at_least, &mut samples);
            if !samples.is_empty() {
                any = true;
                self.send(&[
                    &matroska::block_head(number as u8 + 1, start, samples.len()),
                    &samples,
                ])?;
            }
        }
        self.samples = samples;
        Ok(any)
    }

    /// Writes the sound that goes on after the last picture.
    fn write_last_sound(&mut self) -> Result<()> {
        const STEP: f64 = 0.1;
        let mut time = self.time() + STEP;
        let latest = time + crate::limits::GAP_SECONDS as f64;
        while time < latest && !crate::interrupt::requested() && self.write_sound(time, 0.0)? {
            time += STEP;
        }
        Ok(())
    }

    fn send(&mut self, parts: &[&[u8]]) -> Result<()> {
        let sent =
            |(_, pipe): &mut (_, File)| parts.iter().all(|part| pipe.write_all(part).is_ok());
        if self.running.as_mut().is_some_and(sent) {
            return Ok(());
        }
        // The broken pipe is only a symptom, and must not pass for a reader that has had enough.
        self.stop()?;
        Err(self.failure("it stopped taking frames".into()))
    }

    /// Lets ffmpeg finish the file.
    fn stop(&mut self) -> Result<()> {
        let Some((child, pipe)) = self.running.take() else { return Ok(()) };
        drop(pipe);
        let ended = child.wait();
        let said = |words: &[&str]| {
            ended.messages.iter().find(|line| words.iter().any(|words| line.contains(words)))
        };
        if said(&["suitable output format", "Unable to choose an output format"]).is_some() {
            let cause = "neither featurebox nor ffmpeg knows its extension; try .mkv, .mp4 or .y4m";
            return Err(Error::unsupported(self.output.name(), cause));
        } else if said(&["No space left"]).is_some() {
            let full =
                std::io::Error::new(std::io::ErrorKind::StorageFull, "No space left on device");
            return Err(Error::write(self.output.name(), full));
        }
        ended.result?;
        // ffmpeg 5 counts a file that it could not finish as a success.
        let unfinished = said(&["Error writing trailer", "Error closing file", "write_frame()"]);
        unfinished.map_or(Ok(()), |message| Err(self.failure(message.clone())))
    }

    fn failure(&self, messages: String) -> Error {
        Error::Ffmpeg { name: self.output.name().into(), tool: "ffmpeg", messages }
    }
}
