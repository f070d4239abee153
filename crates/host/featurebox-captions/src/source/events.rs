//! What a source yields, and the queue that readers put it in.

use std::collections::VecDeque;
use std::ops::Range;

use crate::{Field, Pair};

/// What a [`Source`](super::Source) yields, in the order of the file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The data of one field.
    Pair(Pair),
    /// Frames that the time stamps show to be missing. Pairs without bytes follow for the first
    /// two seconds of them, which is enough to clear a decoder.
    Gap(Range<u64>),
    /// A complaint of ffmpeg's, which read on.
    Damage {
        /// The frame that had been reached.
        frame: u64,
        /// What is wrong.
        cause: String,
    },
    /// Something that the user should know.
    Notice(String),
}

/// Events on their way out of a source.
#[derive(Default)]
pub(super) struct Events {
    pub(super) queue: VecDeque<Event>,
    /// Which fields have had a pair.
    pub(super) seen: [bool; 2],
    /// The frames read so far.
    pub(super) frames: u64,
}

impl Events {
    pub(super) fn pair(&mut self, pair: Pair) {
        self.seen[pair.field.index()] = true;
        self.frames = self.frames.max(pair.frame + 1);
        self.queue.push_back(Event::Pair(pair));
    }

    /// Reports a field with no data, if it has ever had any.
    pub(super) fn missing(&mut self, frame: u64, field: Field) {
        if self.seen[field.index()] {
            self.pair(Pair::missing(frame, field));
        }
    }

    pub(super) fn gap(&mut self, frames: Range<u64>) {
        const FILLED_FRAMES: usize = 60;
        if !frames.is_empty() {
            self.queue.push_back(Event::Gap(frames.clone()));
        }
        for frame in frames.take(FILLED_FRAMES) {
            Field::BOTH.into_iter().for_each(|field| self.missing(frame, field));
        }
    }

    pub(super) fn damage(&mut self, frame: u64, cause: String) {
        self.queue.push_back(Event::Damage { frame, cause });
    }

    pub(super) fn notice(&mut self, text: String) {
        self.queue.push_back(Event::Notice(text));
    }
}
