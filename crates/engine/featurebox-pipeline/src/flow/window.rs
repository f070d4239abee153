//! A frame with its neighbours in time.

use std::collections::VecDeque;

use super::step::{Outbox, Step};
use crate::{Frame, Result};

/// How many frames before and after an input frame can affect what is made of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    /// Earlier frames.
    pub back: usize,
    /// Later frames.
    pub ahead: usize,
}

/// A frame with as many neighbours as its stage asked for, or fewer at the ends of the video.
///
/// It shares the frames' samples, so it is cheap to move into a job.
#[derive(Clone, Debug)]
pub struct Window {
    frames: Vec<Frame>,
    /// The index of the current frame in `frames`.
    current: usize,
    number: u64,
}

impl Window {
    /// The current frame.
    pub fn current(&self) -> &Frame {
        &self.frames[self.current]
    }

    /// The number of the current frame, counted from 0 at the first that the stage was given.
    pub const fn number(&self) -> u64 {
        self.number
    }

    /// The frame that is `offset` frames later, or earlier if that is negative, if the window has it.
    pub fn get(&self, offset: isize) -> Option<&Frame> {
        self.frames.get(self.current.checked_add_signed(offset)?)
    }

    /// As [`Window::get`], with the window's first or last frame in place of one that it lacks.
    pub fn nearest(&self, offset: isize) -> &Frame {
        &self.frames[self.current.saturating_add_signed(offset).min(self.frames.len() - 1)]
    }
}

/// Gathers the window around each frame in turn.
pub(crate) struct Gatherer {
    reach: Reach,
    /// The frames of the next window that have arrived.
    frames: VecDeque<Frame>,
    current: usize,
    number: u64,
}

impl Gatherer {
    pub(crate) const fn new(reach: Reach) -> Self {
        Self { reach, frames: VecDeque::new(), current: 0, number: 0 }
    }

    /// Takes a frame, and gives the window that it completes.
    pub(crate) fn push(&mut self, frame: Frame) -> Option<Window> {
        self.frames.push_back(frame);
        self.take(self.reach.ahead)
    }

    /// Gives the next of the windows that are left at the end of the video.
    pub(crate) fn drain(&mut self) -> Option<Window> {
        self.take(0)
    }

    fn take(&mut self, ahead: usize) -> Option<Window> {
        (self.frames.len() - self.current > ahead).then(|| {
            let frames = self.frames.iter().cloned().collect();
            let window = Window { frames, current: self.current, number: self.number };
            self.number += 1;
            if self.current < self.reach.back {
                self.current += 1;
            } else {
                self.frames.pop_front();
            }
            window
        })
    }
}

/// The step that calls `make` with each window.
pub(crate) struct Sliding<F> {
    windows: Gatherer,
    make: F,
}

impl<F: FnMut(Window, &mut Outbox) -> Result<()>> Sliding<F> {
    pub(crate) const fn new(reach: Reach, make: F) -> Self {
        Self { windows: Gatherer::new(reach), make }
    }
}

impl<F: FnMut(Window, &mut Outbox) -> Result<()> + Send + 'static> Step for Sliding<F> {
    fn push(&mut self, frame: Frame, out: &mut Outbox) -> Result<()> {
        self.windows.push(frame).map_or(Ok(()), |window| (self.make)(window, out))
    }

    fn finish(&mut self, out: &mut Outbox) -> Result<()> {
        std::iter::from_fn(|| self.windows.drain()).try_for_each(|window| (self.make)(window, out))
    }
}
