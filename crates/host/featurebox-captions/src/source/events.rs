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
    /// Pairs that the input holds but that cannot be read. A `Damage` or the error says why.
    Lost {
        /// The frame that had been reached.
        frame: u64,
        /// Their field.
        field: Field,
        /// How many there are.
        pairs: u64,
    },
    /// A bad line of text or a complaint of ffmpeg's, after which reading went on.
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
    queue: VecDeque<Event>,
    /// For each field, the frame after which pairs may yet be withdrawn, and so must wait.
    provisional: [Option<u64>; 2],
    /// Which fields have had a pair.
    pub(super) seen: [bool; 2],
    /// The frames read so far.
    pub(super) frames: u64,
}

impl Events {
    /// The next event that is final.
    pub(super) fn pop(&mut self) -> Option<Event> {
        let must_wait = matches!(self.queue.front()?, Event::Pair(pair)
            if self.provisional[pair.field.index()].is_some_and(|frame| pair.frame > frame));
        if must_wait { None } else { self.queue.pop_front() }
    }

    /// Holds back the pairs of `field` after `frame`, until they are released or withdrawn.
    pub(super) fn hold_after(&mut self, frame: u64, field: Field) {
        self.provisional[field.index()] = Some(frame);
    }

    pub(super) fn release(&mut self, field: Field) {
        self.provisional[field.index()] = None;
    }

    pub(super) fn withdraw(&mut self, field: Field) {
        let Some(frame) = self.provisional[field.index()].take() else { return };
        self.queue
            .retain(|it| !matches!(it, Event::Pair(it) if it.field == field && it.frame > frame));
    }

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

    pub(super) fn lost(&mut self, frame: u64, field: Field, pairs: u64) {
        self.queue.push_back(Event::Lost { frame, field, pairs });
    }

    /// Reports a lost pair in each field that has had data, or else in field 1.
    pub(super) fn lost_frame(&mut self, frame: u64) {
        let fields = if self.seen == [false; 2] { [true, false] } else { self.seen };
        for field in Field::BOTH.into_iter().filter(|field| fields[field.index()]) {
            self.lost(frame, field, 1);
        }
    }

    pub(super) fn damage(&mut self, frame: u64, cause: String) {
        self.queue.push_back(Event::Damage { frame, cause });
    }

    pub(super) fn notice(&mut self, text: String) {
        self.queue.push_back(Event::Notice(text));
    }
}
