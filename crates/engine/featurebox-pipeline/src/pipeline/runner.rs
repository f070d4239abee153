//! A pipeline on the caller's thread.

use std::fmt;

use crate::convert::Conversion;
use crate::flow::Chain;
use crate::{Backend, Error, Format, Frame, Item, Reach, Result, Scan, Segment};

/// What leaves the end of a pipeline.
#[derive(Debug)]
pub enum Product {
    /// The next frame.
    Frame(Frame),
    /// A message for the user.
    Notice(String),
}

/// Stages that are joined up and ready to run. Push frames in, and take the frames that result.
///
/// It starts no thread. [`Pipeline::into_segments`] is for a caller that has threads.
pub struct Pipeline {
    pub(super) input: Format,
    /// The scan that the input claimed, which the pictures may have overruled.
    pub(super) flag: Scan,
    pub(super) chain: Chain,
    pub(super) notices: Vec<String>,
    pub(super) reach: Option<Reach>,
    pub(super) backend: Backend,
}

impl Pipeline {
    /// Ends the pipeline with a conversion to the layout, depth and range of `format`.
    #[must_use]
    pub fn converted_to(mut self, format: Format) -> Self {
        let (from, matrix) = (self.format(), self.input.likely_matrix());
        Conversion::new(from, format, matrix, self.backend).add_to(&mut self.chain);
        self
    }

    /// The format of the frames that go in, with the scan that the planner decided on.
    pub const fn input_format(&self) -> Format {
        self.input
    }

    /// The format of the frames that come out.
    pub fn format(&self) -> Format {
        self.chain.format()
    }

    /// How many input frames on each side of an input frame can affect what is made of it.
    ///
    /// It is `None` if there is no limit, as with a caption decoder. To seek, see
    /// [`Pipeline::run_up_from`].
    pub const fn reach(&self) -> Option<Reach> {
        self.reach
    }

    /// Takes the next frame, and returns those that are ready.
    pub fn push(&mut self, frame: Frame) -> Result<Vec<Frame>> {
        self.collect(|pipeline, deliver| pipeline.push_to(frame, deliver))
    }

    /// Ends the video, and returns the frames that were held back.
    pub fn finish(&mut self) -> Result<Vec<Frame>> {
        self.collect(|pipeline, deliver| pipeline.finish_to(deliver))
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
        std::mem::take(&mut self.notices)
    }

    /// As [`Pipeline::push`], but hands over each frame and notice as soon as it is made.
    pub fn push_to<E: From<Error>>(
        &mut self,
        frame: Frame,
        deliver: &mut dyn FnMut(Product) -> Result<(), E>,
    ) -> Result<(), E> {
        let (found, input) = (*frame.format(), self.input);
        if found != input && found != input.with_scan(self.flag) {
            return Err(Error::Usage(format!("a frame is {found:?}, not {input:?}")).into());
        }
        advance(&mut self.chain.segments, Some(frame), deliver)
    }

    /// As [`Pipeline::finish`], but hands over each frame and notice as soon as it is made.
    pub fn finish_to<E: From<Error>>(
        &mut self,
        deliver: &mut dyn FnMut(Product) -> Result<(), E>,
    ) -> Result<(), E> {
        advance(&mut self.chain.segments, None, deliver)
    }

    /// Takes it apart to be run on threads. The first segment takes frames of the
    /// [input format](Pipeline::input_format). There are none if the frames pass unchanged.
    pub fn into_segments(self) -> Vec<Segment> {
        self.chain.segments.into_iter().filter(|segment| !segment.is_idle()).collect()
    }

    /// Returns the frames that `run` delivers, and keeps its notices.
    fn collect(
        &mut self,
        run: impl FnOnce(&mut Self, &mut dyn FnMut(Product) -> Result<()>) -> Result<()>,
    ) -> Result<Vec<Frame>> {
        let (mut frames, mut notices) = (Vec::new(), Vec::new());
        let result = run(self, &mut |product| {
            match product {
                Product::Frame(frame) => frames.push(frame),
                Product::Notice(text) => notices.push(text),
            }
            Ok(())
        });
        self.notices.append(&mut notices);
        result.map(|()| frames)
    }
}

impl fmt::Debug for Pipeline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Pipeline");
        out.field("input", &self.input).field("output", &self.format()).finish_non_exhaustive()
    }
}

/// Takes a frame, or for `None` the end, through `segments`. Each frame that comes of it goes all
/// the way before the next is made, while it is in the cache.
fn advance<E: From<Error>>(
    segments: &mut [Segment],
    frame: Option<Frame>,
    deliver: &mut dyn FnMut(Product) -> Result<(), E>,
) -> Result<(), E> {
    let Some((segment, rest)) = segments.split_first_mut() else {
        return frame.map_or(Ok(()), |frame| deliver(Product::Frame(frame)));
    };
    let is_end = frame.is_none();
    let items = match frame {
        Some(frame) => segment.push(frame)?,
        None => segment.finish()?,
    };
    for item in items {
        match item {
            Item::Frame(frame) => advance(rest, Some(frame), deliver)?,
            Item::Job(job) => advance(rest, Some(job.run()?), deliver)?,
            Item::Notice(text) => deliver(Product::Notice(text))?,
        }
    }
    if is_end { advance(rest, None, deliver) } else { Ok(()) }
}
