//! Frames to any video file.

use std::path::{Path, PathBuf};

use crate::ffmpeg::Ffmpeg;
use crate::{Format, Frame, Layout, Origin, Output, Result, y4m};

/// How to write a video.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SinkOptions {
    /// Whether an existing file may be replaced.
    pub force: bool,
    /// The chroma format, in place of the container's usual one.
    pub chroma: Option<Layout>,
    /// Output options for ffmpeg, one word each. They override ours.
    pub encoder: Vec<String>,
    /// What writes anything but Y4M and pictures.
    pub ffmpeg: Ffmpeg,
}

/// A video being written, in the format that its extension names.
///
/// End it with [`Sink::finish`] or [`Sink::keep`]; if it is only dropped, it is removed.
#[derive(Debug)]
pub struct Sink {
    writer: y4m::Writer,
}

impl Sink {
    /// `format` with the layout and depth that frames for `path` must be converted to.
    pub fn format_for(path: &Path, format: Format, options: &SinkOptions) -> Result<Format> {
        let is = |known| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(known));
        if ["png", "ppm", "rgb"].into_iter().any(is) {
            return Ok(Format {
                layout: Layout::Rgb,
                depth: 8,
                range: crate::Range::Full,
                ..format
            });
        }
        Ok(Format { layout: options.chroma.unwrap_or(format.layout), ..format })
    }

    /// Starts a video of `format`. Sound, time code and colour tags come from `origin`.
    pub fn create(
        path: &Path,
        format: Format,
        origin: Option<&Origin>,
        options: &SinkOptions,
    ) -> Result<Self> {
        let input = origin.map(|origin| origin.path.as_path());
        let output = Output::create(path, input.as_slice(), options.force)?;
        Ok(Self { writer: y4m::Writer::new(output, format)? })
    }

    /// Writes the next frame.
    pub fn write(&mut self, frame: &Frame) -> Result<()> {
        self.writer.write(frame)
    }

    /// What the user should be told, since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        Vec::new()
    }

    /// Ends a complete video.
    pub fn finish(self) -> Result<()> {
        self.writer.into_output().finish()
    }

    /// Ends a video that was cut short, as [`Output::keep`] does, and returns where it is.
    pub fn keep(self) -> Result<Option<PathBuf>> {
        self.writer.into_output().keep()
    }
}
