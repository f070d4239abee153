//! Processing that sees the frames in order, and what it gives.

use std::fmt;
use std::ops::Range;

use crate::{Frame, Result, catch_out_of_memory};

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
        catch_out_of_memory(self.0)?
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
    /// The frames that the step has given, including those here.
    given: u64,
    /// Those of its frames that the caller wants, if not all.
    pub(super) wanted: Option<Range<u64>>,
    /// Whether no later step needs the other frames.
    pub(super) is_last: bool,
}

impl Outbox {
    /// Whether the next frame is one that the caller asked for, and not part of a run-up to them or
    /// of a look past them. The others must be given too, but a notice should not count them.
    pub fn is_wanted(&self) -> bool {
        self.wanted.as_ref().is_none_or(|wanted| wanted.contains(&self.given))
    }

    /// Gives a finished frame.
    pub fn frame(&mut self, frame: Frame) {
        self.give(Item::Frame(frame));
    }

    /// Gives a frame that is made later, perhaps on another thread. Put the heavy work here.
    pub fn job(&mut self, work: impl FnOnce() -> Result<Frame> + Send + 'static) {
        self.give(Item::Job(Job::new(work)));
    }

    /// Tells the user something.
    pub fn notice(&mut self, text: impl Into<String>) {
        self.items.push(Item::Notice(text.into()));
    }

    fn give(&mut self, item: Item) {
        if self.is_wanted() || !self.is_last {
            self.items.push(item);
        }
        self.given += 1;
    }
}
