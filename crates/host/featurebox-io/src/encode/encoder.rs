//! A running ffmpeg that takes frames, and the sound that goes with each.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use super::arguments::{Job, is_indexed_last};
use super::channels::{self, Stream};
use super::process::Process;
use super::soundtrack::Soundtrack;
use super::{Recipe, holds_text, matroska};
use crate::ffmpeg::extension;
use crate::interrupt::Patience;
use crate::limits::GAP_SECONDS;
use crate::messages::report::Report;
use crate::raw::RawFrame;
use crate::sound;
use crate::{Error, Format, Frame, Kept, Origin, Output, Result, SinkOptions, TimedText};

/// Containers that have no place for sound.
const SILENT: [&str; 9] = ["gif", "apng", "webp", "h264", "264", "hevc", "265", "m2v", "ivf"];
/// Seconds that a track which has ended may trail the picture. ffmpeg holds back all the rest.
const TRAILING: f64 = 1.0;
/// The sound streams that a one-byte Matroska track number leaves room for, beside subtitles.
const MOST_STREAMS: usize = 124;

#[derive(Debug)]
pub(crate) struct Encoder {
    /// Before `output`, so that ffmpeg has gone when a dropped output removes its file.
    process: Process,
    output: Output,
    path: PathBuf,
    format: Format,
    coded: Format,
    frames: u64,
    sound: Soundtrack,
    /// The subtitles that are still to be sent, and their track.
    subtitles: (VecDeque<TimedText>, u8),
    progress: Progress,
    /// The input's name, and whether it is read to its end.
    source: (String, bool),
    pub(crate) report: Report,
}

/// How far the sound has been written.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Progress {
    WithPictures,
    /// It stopped within a picture's sound, or within that after the last picture.
    Cut,
    Complete,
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
        let streams = Stream::all(&tracks, recipe, options);
        if streams.len() > MOST_STREAMS {
            let cause =
                format!("its sound needs over {MOST_STREAMS} tracks; .mkv takes it as it is");
            return Err(Error::unsupported(output.name(), cause));
        }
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
        channels::tell(&tracks, &streams, options, &mut report);
        let [subtitles, chapters] = [&options.subtitles, &options.chapters]
            .map(|texts| if holds_text(path) { &texts[..] } else { &[] });
        let has_subtitles = !subtitles.is_empty();
        let job = Job {
            path,
            format: coded,
            origin,
            has_subtitles,
            tracks: &tracks,
            streams: &streams,
            options,
        };
        let file = output.interim().unwrap_or(path);
        let mut process = Process::start(&mut job.command(file), output.name(), file)?;
        let sound = streams.iter().map(|stream| &stream.pcm);
        process.send(&[&matroska::header(&coded, sound, has_subtitles, chapters)])?;
        let source = source.map(|(container, origin)| (container.name(), origin.to_the_end));
        Ok(Self {
            process,
            output,
            path: path.into(),
            format,
            coded,
            frames: 0,
            subtitles: (subtitles.iter().cloned().collect(), streams.len() as u8 + 1),
            sound: Soundtrack::new(tracks, streams),
            progress: Progress::WithPictures,
            source: source.unwrap_or_default(),
            report,
        })
    }

    pub(crate) fn has_sound(&self) -> bool {
        !self.sound.is_empty()
    }

    pub(crate) fn skip_sound(&mut self, seconds: f64) -> Result<()> {
        if self.frames == 0 { self.sound.skip(seconds, &mut self.report) } else { Ok(()) }
    }

    pub(crate) fn write(&mut self, frames: &[Frame]) -> Result<()> {
        frames.iter().try_for_each(|frame| frame.check_shape(&self.format, self.output.name()))?;
        let end = self.time_of(self.frames + frames.len() as u64);
        // The sound is read first, so that a decoder that fails leaves no picture without it.
        let mut has_sound = self.sound.read(end, &mut self.report)?;
        // Every track gets a first block, even if it has no sound, or ffmpeg would wait for one.
        self.pad(if self.frames == 0 { 0.0 } else { TRAILING });
        self.progress = Progress::Cut;
        for frame in frames {
            let frame = frame.extended_to(self.coded);
            let frame = frame.in_file_order();
            let [y, u, v] = frame.bytes();
            let head = matroska::block_head(0, self.time_of(self.frames), self.coded.frame_bytes());
            self.process.send(&[&head, y, u, v])?;
            self.frames += 1;
        }
        let (cues, track) = &mut self.subtitles;
        while let Some(cue) = cues.pop_front_if(|cue| cue.seconds.start < end) {
            self.process.send(&[&matroska::subtitle(*track, &cue)])?;
        }
        self.sound.send(&mut self.process)?;
        let mut patience = Patience::default();
        while self.sound.time() < end && (has_sound || self.is_padded()) {
            patience.check()?;
            has_sound = self.sound.read(end, &mut self.report)?;
            self.pad(TRAILING);
            self.sound.send(&mut self.process)?;
        }
        self.progress = Progress::WithPictures;
        Ok(())
    }

    /// Writes the sound that goes on after the last picture.
    pub(crate) fn write_last_sound(&mut self) -> Result<()> {
        if self.progress != Progress::WithPictures || self.frames == 0 {
            return Ok(());
        }
        self.progress = Progress::Cut;
        let (mut patience, mut last_heard) = (Patience::default(), self.sound.time());
        while self.sound.read(f64::INFINITY, &mut self.report)? {
            patience.check()?;
            if !self.sound.is_silent() {
                last_heard = self.sound.time();
            } else if self.sound.time() - last_heard > GAP_SECONDS as f64 {
                // A wild time stamp would fill the disk with silence.
                self.report.tell(format!(
                    "after the last picture the sound is silent for {GAP_SECONDS} s; any more of \
                     it is left out"
                ));
                break;
            }
            self.sound.send(&mut self.process)?;
        }
        self.progress = Progress::Complete;
        Ok(())
    }

    /// The damage to the sound so far.
    pub(crate) fn verdict(&self) -> Result<()> {
        self.report.verdict(&self.source.0, "sound", None)
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        if self.frames == 0 {
            return Err(Error::no_frames(self.output.name()));
        }
        let rest = if self.source.1 { self.write_last_sound() } else { Ok(()) };
        if let Err(failure) = self.close().and(rest) {
            return self.stop().failure.map_or(Err(failure), Err);
        }
        let verdict = self.verdict();
        self.output.finish().and(verdict)
    }

    pub(crate) fn stop(mut self) -> Kept {
        if self.frames == 0 {
            return Kept::new(Ok(None), 0);
        }
        let closed = self.close();
        let has_failed = self.process.has_failed();
        let can_be_played = !(has_failed && is_indexed_last(&self.path));
        let kept =
            Kept::new(if can_be_played { self.output.keep() } else { Ok(None) }, self.frames);
        Kept {
            frames: kept.frames.filter(|_| !has_failed),
            lacks_sound: self.progress == Progress::Cut,
            failure: kept.failure.or(closed.err()),
            ..kept
        }
    }

    /// Lets ffmpeg finish the file.
    fn close(&mut self) -> Result<()> {
        // The sound of a part ends with its pictures, so that the next part can be joined to it.
        if self.progress == Progress::WithPictures && !self.process.has_failed() {
            self.pad(0.0);
            self.sound.send(&mut self.process)?;
        }
        self.process.stop()
    }

    fn time_of(&self, frame: u64) -> f64 {
        frame as f64 / self.coded.rate.to_f64()
    }

    /// Whether tracks that have ended go on as silence. They do not under pictures that last hours.
    fn is_padded(&self) -> bool {
        self.frames == 0 || self.time_of(1) <= GAP_SECONDS as f64
    }

    fn pad(&mut self, lag: f64) {
        if self.is_padded() {
            self.sound.pad(lag);
        }
    }
}
