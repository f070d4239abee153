//! The two kinds of step in a pipeline, and what passes between them.
//!
//! A [`Stage`] sees the frames in order and may remember them. A [`Filter`] turns one frame into
//! one, with no memory. Whatever a stage leaves as a job runs on any thread, together with the
//! filters that follow it, so a frame stays in one core's cache.

use std::sync::Arc;

use featurebox_io::Frame;
use featurebox_pipeline::analysis::Check;
pub(crate) use featurebox_pipeline::with_sample;

use crate::Result;

/// A step that sees every frame in order, and gives any number for each.
pub(crate) trait Stage: Send + 'static {
    /// Takes the next frame. Keeping it, or a clone, copies no samples.
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()>;

    /// Gives up what is held back. It is also called when a fault or a signal ends the input.
    fn finish(&mut self, _out: &mut Outbox) -> Result<()> {
        Ok(())
    }
}

/// A stage that never holds a frame back.
impl<F: FnMut(Frame, &mut Outbox) -> Result<()> + Send + 'static> Stage for F {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        self(frame, out)
    }
}

impl Stage for Check {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        out.items.extend(Self::push(self, &frame).map(Item::Notice));
        out.frame(frame);
        Ok(())
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        out.items.extend(Self::finish(self).map(Item::Notice));
        Ok(())
    }
}

/// A step from one frame to one frame.
pub(crate) type Filter = Arc<dyn Fn(Frame) -> Result<Frame> + Send + Sync>;

/// The work that makes one frame.
pub(crate) type Job = Box<dyn FnOnce() -> Result<Frame> + Send>;

/// One thing that a stage gives.
pub(crate) enum Item {
    Frame(Frame),
    Job(Job),
    Notice(String),
}

/// What a stage gives, in order.
#[derive(Default)]
pub(crate) struct Outbox {
    items: Vec<Item>,
}

impl Outbox {
    /// Gives a finished frame.
    pub(crate) fn frame(&mut self, frame: Frame) {
        self.items.push(Item::Frame(frame));
    }

    /// Gives a frame that is made later, perhaps on another thread. Put the heavy work here.
    pub(crate) fn job(&mut self, job: impl FnOnce() -> Result<Frame> + Send + 'static) {
        self.items.push(Item::Job(Box::new(job)));
    }

    /// Tells the user something.
    pub(crate) fn notice(&mut self, text: impl Into<String>) {
        self.items.push(Item::Notice(text.into()));
    }
}

/// A stage and the filters that follow it. The first segment of a pipeline has only filters.
#[derive(Default)]
pub(crate) struct Segment {
    stage: Option<Box<dyn Stage>>,
    filters: Vec<Filter>,
}

impl Segment {
    pub(crate) fn new(stage: impl Stage) -> Self {
        Self { stage: Some(Box::new(stage)), filters: Vec::new() }
    }

    /// Whether it passes every frame as it is.
    pub(crate) fn is_idle(&self) -> bool {
        self.stage.is_none() && self.filters.is_empty()
    }

    pub(crate) fn append(&mut self, filter: Filter) {
        self.filters.push(filter);
    }

    /// What comes of a frame or, for `None`, of the end.
    pub(crate) fn take(&mut self, frame: Option<Frame>) -> Result<Vec<Item>> {
        let mut out = Outbox::default();
        match (&mut self.stage, frame) {
            (Some(stage), Some(frame)) => stage.push(frame, &mut out)?,
            (Some(stage), None) => stage.finish(&mut out)?,
            (None, frame) => out.items.extend(frame.map(Item::Frame)),
        }
        Ok(out.items.into_iter().map(|item| self.filtered(item)).collect())
    }

    fn filtered(&self, item: Item) -> Item {
        let job: Job = match item {
            Item::Frame(frame) if !self.filters.is_empty() => Box::new(|| Ok(frame)),
            Item::Job(job) => job,
            done => return done,
        };
        let filters = self.filters.clone();
        Item::Job(Box::new(move || filters.iter().try_fold(job()?, |frame, filter| filter(frame))))
    }
}
