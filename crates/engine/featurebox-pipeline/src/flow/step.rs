//! Processing that sees the frames in order, and what it gives.

use std::fmt;

use crate::{Frame, Result};

/// Processing that sees every frame in order, and gives any number of frames for each.
pub trait Step: Send + 'static {
    /// Takes the next frame. Keeping it, or a clone of it, copies no samples.
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()>;

    /// Gives up what is held back. It is also called when a fault or a signal ends the input.
    fn finish(&mut self, _out: &mut Outbox) -> Result<()> {
        Ok(())
    }
}

/// A closure is a step that holds no frame back.
impl<F: FnMut(Frame, &mut Outbox) -> Result<()> + Send + 'static> Step for F {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        self(frame, out)
    }
}

/// The work that makes one frame. Jobs can run in any order, and on any thread.
pub struct Job(Box<dyn FnOnce() -> Result<Frame> + Send>);

impl Job {
    pub(super) fn new(work: impl FnOnce() -> Result<Frame> + Send + 'static) -> Self {
        Self(Box::new(work))
    }

    /// Makes the frame.
    pub fn run(self) -> Result<Frame> {
        self.0()
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job").finish_non_exhaustive()
    }
}

/// One thing that a step gives.
#[derive(Debug)]
pub enum Item {
    /// A finished frame.
    Frame(Frame),
    /// A frame that is still to be made.
    Job(Job),
    /// A message for the user.
    Notice(String),
}

/// What a step gives, in order.
#[derive(Debug, Default)]
pub struct Outbox {
    pub(super) items: Vec<Item>,
}

impl Outbox {
    /// Gives a finished frame.
    pub fn frame(&mut self, frame: Frame) {
        self.items.push(Item::Frame(frame));
    }

    /// Gives a frame that is made later, perhaps on another thread. Put the heavy work here.
    pub fn job(&mut self, work: impl FnOnce() -> Result<Frame> + Send + 'static) {
        self.items.push(Item::Job(Job::new(work)));
    }

    /// Tells the user something.
    pub fn notice(&mut self, text: impl Into<String>) {
        self.items.push(Item::Notice(text.into()));
    }
}
