//! A pipeline on the caller's thread.

use std::fmt;

use featurebox_io::{Format, Frame};

use crate::plan::Plan;
use crate::stage::{Item, Segment};
use crate::{Backend, Error, Result, StageSpec};

/// What leaves the end of a pipeline.
pub(crate) enum Product {
    Frame(Frame),
    Notice(String),
}

/// Where products go.
pub(crate) type Deliver<'a> = dyn FnMut(Product) -> Result<()> + 'a;

/// Takes a frame, or for `None` the end, through `segments`. Each frame that comes of it goes all
/// the way before the next is made, while it is in the cache.
pub(crate) fn advance(
    segments: &mut [Segment],
    frame: Option<Frame>,
    deliver: &mut Deliver<'_>,
) -> Result<()> {
    let Some((segment, rest)) = segments.split_first_mut() else {
        return frame.map_or(Ok(()), |frame| deliver(Product::Frame(frame)));
    };
    let is_end = frame.is_none();
    for item in segment.take(frame)? {
        match item {
            Item::Frame(frame) => advance(rest, Some(frame), deliver)?,
            Item::Job(job) => advance(rest, Some(job()?), deliver)?,
            Item::Notice(text) => deliver(Product::Notice(text))?,
        }
    }
    if is_end { advance(rest, None, deliver) } else { Ok(()) }
}

/// Stages joined up for frames in memory. For files, see [`run`](crate::run()).
pub struct Pipeline {
    input: Format,
    plan: Plan,
}

impl Pipeline {
    /// Joins up `stages` for frames of the format `input`, whose scan is taken on trust.
    pub fn new(stages: &[StageSpec], input: Format, backend: Backend) -> Result<Self> {
        let mut plan = Plan::new(input, backend);
        plan.extend(stages)?;
        Ok(Self { input, plan })
    }

    /// Ends the pipeline with a conversion to the layout, depth and range of `format`.
    #[must_use]
    pub fn converted_to(mut self, format: Format) -> Self {
        self.plan.convert(format);
        self
    }

    /// The format of the frames that come out.
    pub fn format(&self) -> Format {
        self.plan.format()
    }

    /// Takes the next frame, and returns those that are ready.
    pub fn push(&mut self, frame: Frame) -> Result<Vec<Frame>> {
        if *frame.format() != self.input {
            let (found, input) = (frame.format(), self.input);
            return Err(Error::Usage(format!("a frame is {found:?}, not {input:?}")));
        }
        self.advance(Some(frame))
    }

    /// Ends the video, and returns the frames that were held back.
    pub fn finish(&mut self) -> Result<Vec<Frame>> {
        self.advance(None)
    }

    /// Takes a whole video, and returns all that comes of it.
    pub fn process(&mut self, frames: impl IntoIterator<Item = Frame>) -> Result<Vec<Frame>> {
        let mut made = Vec::new();
        for frame in frames {
            made.extend(self.push(frame)?);
        }
        made.extend(self.finish()?);
        Ok(made)
    }

    /// What the user should be told, since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.plan.notices)
    }

    fn advance(&mut self, frame: Option<Frame>) -> Result<Vec<Frame>> {
        let mut frames = Vec::new();
        advance(&mut self.plan.segments, frame, &mut |product| {
            match product {
                Product::Frame(frame) => frames.push(frame),
                Product::Notice(text) => self.plan.notices.push(text),
            }
            Ok(())
        })?;
        Ok(frames)
    }
}

impl fmt::Debug for Pipeline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Pipeline");
        out.field("input", &self.input).field("output", &self.format()).finish_non_exhaustive()
    }
}
