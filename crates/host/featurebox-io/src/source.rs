//! Frames from any video file.

use std::path::{Path, PathBuf};

use crate::ffmpeg::Ffmpeg;
use crate::{Error, Format, Frame, Input, Result, y4m};

/// Which part of a video to read, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SourceOptions {
    /// The first frame to read, counted from 0.
    pub start: u64,
    /// The most frames to read.
    pub frames: Option<u64>,
    /// What reads anything but Y4M.
    pub ffmpeg: Ffmpeg,
}

/// Where frames came from: what a [`Sink`](crate::Sink) must spare, and takes sound and tags from.
#[derive(Clone, Debug)]
pub struct Origin {
    pub(crate) path: PathBuf,
    pub(crate) start: u64,
}

impl Origin {
    /// The same origin, for an output whose first picture is that of frame `start` of the file.
    #[must_use]
    pub fn starting_at(&self, start: u64) -> Self {
        Self { start, ..self.clone() }
    }
}

/// A video of 8 or 10 bits: Y4M, or whatever ffmpeg reads.
#[derive(Debug)]
pub struct Source {
    reader: y4m::Reader,
    origin: Origin,
    start: u64,
    end: Option<u64>,
}

impl Source {
    /// Opens a file, or standard input for `-`, and goes to the first frame wanted.
    pub fn open(path: &Path, options: &SourceOptions) -> Result<Self> {
        let input = Input::open(path)?;
        let name = input.name().to_owned();
        let mut reader = y4m::Reader::new(input)?;
        let skipped = reader.skip(options.start)?;
        if skipped < options.start {
            let cause = format!("--start {} is past its {skipped} frames", options.start);
            return Err(Error::invalid(&name, cause));
        }
        let end = options.frames.map(|frames| options.start.saturating_add(frames));
        Ok(Self {
            reader,
            origin: Origin { path: path.into(), start: options.start },
            start: options.start,
            end,
        })
    }

    /// The format of every frame.
    pub fn format(&self) -> &Format {
        self.reader.format()
    }

    /// What to give [`Sink::create`](crate::Sink::create).
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Whether the input is a regular file, which can be opened a second time.
    pub fn is_file(&self) -> bool {
        self.origin.path != Path::new("-") && self.reader.frames().is_some()
    }

    /// About how many frames will be read in all, if that is known.
    pub fn frames(&self) -> Option<u64> {
        let end = self.reader.frames().into_iter().chain(self.end).min()?;
        Some(end.saturating_sub(self.start))
    }

    /// The number of the next frame, counted from the start of the file.
    pub fn position(&self) -> u64 {
        self.reader.position()
    }

    /// Reads the next frame into `frame`, which takes the format. False means the end.
    ///
    /// After any error, the frames read so far are good to keep. Damage that could be read past is
    /// [`Error::Damaged`], in place of the end.
    pub fn read(&mut self, frame: &mut Frame) -> Result<bool> {
        Ok(Some(self.position()) != self.end && self.reader.read(frame)?)
    }

    /// What the user should be told, since the last call: changes in mid-tape, gaps and conversions.
    pub fn take_notices(&mut self) -> Vec<String> {
        Vec::new()
    }
}
