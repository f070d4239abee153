//! A pipeline for frames in memory.

use featurebox_io::ffmpeg::Ffmpeg;
use featurebox_pipeline::{
    self as engine, Backend, CaptionRequest, Format, Frame, GraphicsRequest, Planner,
};

use super::spec::StageSpec;
use crate::Result;
use crate::input::captions::CaptionFile;
use crate::input::graphics::GraphicsFile;

/// Stages joined up for frames in memory. For video files, see [`run`](crate::run()).
///
/// It is a [`featurebox_pipeline::Pipeline`] that opens `saa5252:captions=FILE` and
/// `saf7167ahw:graphics=FILE` as files.
#[derive(Debug)]
pub struct Pipeline(engine::Pipeline);

impl Pipeline {
    /// Joins up `stages` for frames of the format `input`, whose scan is trusted.
    pub fn new(stages: &[StageSpec], input: Format, backend: Backend) -> Result<Self> {
        let mut open = |request: CaptionRequest<'_>| CaptionFile::open(request, 0);
        let mut open_graphics = |request: GraphicsRequest<'_>| {
            GraphicsFile::open(request, 0, &Ffmpeg::default(), backend)
        };
        let mut planner =
            Planner::new(input, backend).with_captions(&mut open).with_graphics(&mut open_graphics);
        stages.iter().try_for_each(|stage| planner.add(&stage.0))?;
        Ok(Self(planner.finish()))
    }

    /// Ends the pipeline with a conversion to the layout, depth and range of `format`.
    #[must_use]
    pub fn converted_to(self, format: Format) -> Self {
        Self(self.0.converted_to(format))
    }

    /// The format of the frames that come out.
    pub fn format(&self) -> Format {
        self.0.format()
    }

    /// Takes the next frame, and returns those that are ready.
    pub fn push(&mut self, frame: Frame) -> Result<Vec<Frame>> {
        Ok(self.0.push(frame)?)
    }

    /// Ends the video, and returns the frames that were held back.
    pub fn finish(&mut self) -> Result<Vec<Frame>> {
        Ok(self.0.finish()?)
    }

    /// Takes a whole video, and returns all that comes of it.
    pub fn process(&mut self, frames: impl IntoIterator<Item = Frame>) -> Result<Vec<Frame>> {
        Ok(self.0.process(frames)?)
    }

    /// What the user should be told, since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        self.0.take_notices()
    }
}
