//! The stream of events from one reader.

use std::fmt;

use featurebox_io::{Error, Result};

use super::events::{Event, Events};
use super::{About, Options};
use crate::{Field, Pair};

/// One kind of input.
pub(super) trait Reader {
    /// Reads a frame or a line. False means the end.
    fn advance(&mut self, events: &mut Events) -> Result<bool>;

    /// Gives up what it still holds, at the end or after a fault.
    fn drain(&mut self, _events: &mut Events) {}
}

/// The caption data of a file, as an iterator of [`Event`]s.
///
/// After a fault it yields all that came before, then the error, then nothing.
pub struct Source {
    pub(super) about: About,
    reader: Option<Box<dyn Reader>>,
    events: Events,
    fault: Option<Error>,
    start: u64,
}

impl Source {
    pub(super) fn new(about: About, reader: impl Reader + 'static) -> Self {
        Self { reader: Some(Box::new(reader)), ..Self::empty(about) }
    }

    pub(super) fn empty(about: About) -> Self {
        Self { about, reader: None, events: Events::default(), fault: None, start: 0 }
    }

    pub(super) fn with_notices(mut self, notices: impl IntoIterator<Item = String>) -> Self {
        notices.into_iter().for_each(|text| self.events.notice(text));
        self
    }

    pub(super) fn starting(self, options: &Options) -> Result<Self> {
        match options.kind.filter(|&kind| kind != self.about.kind) {
            Some(kind) => Err(invalid(&self.about.name, format!("it cannot hold {kind}"))),
            None => Ok(Self { start: options.start, ..self }),
        }
    }

    /// What is being read.
    pub const fn about(&self) -> &About {
        &self.about
    }

    /// How many frames have been read.
    pub const fn frames(&self) -> u64 {
        self.events.frames
    }

    /// Reads a frame or a line. False means that all had been read.
    ///
    /// Iterating does this too, but may go through hours of video without captions in one call.
    pub(crate) fn advance(&mut self) -> bool {
        let Some(reader) = &mut self.reader else { return false };
        let result = reader.advance(&mut self.events);
        if !matches!(result, Ok(true)) {
            reader.drain(&mut self.events);
            Field::BOTH.into_iter().for_each(|field| self.events.release(field));
            (self.reader, self.fault) = (None, result.err());
        }
        true
    }

    /// The next event that is waiting, or else the fault that ended the input.
    pub(crate) fn waiting(&mut self) -> Option<Result<Event>> {
        let wanted = |event: &Event| match event {
            Event::Pair(Pair { frame, .. })
            | Event::Lost { frame, .. }
            | Event::Damage { frame, .. } => *frame >= self.start,
            Event::Gap(frames) => frames.end > self.start,
            Event::Notice(_) => true,
        };
        let event = std::iter::from_fn(|| self.events.pop()).find(wanted);
        event.map(Ok).or_else(|| self.fault.take().map(Err))
    }
}

impl Iterator for Source {
    type Item = Result<Event>;

    fn next(&mut self) -> Option<Result<Event>> {
        loop {
            let event = self.waiting();
            if event.is_some() || !self.advance() {
                return event;
            }
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("about", &self.about).finish_non_exhaustive()
    }
}

pub(super) fn invalid(name: &str, cause: impl ToString) -> Error {
    Error::Invalid { name: name.into(), cause: cause.to_string() }
}
