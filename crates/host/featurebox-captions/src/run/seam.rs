//! Where a stream of events can be parted between two runs.
//!
//! Every run reads from frame 0, so that its decoders know all that came before. The events are let
//! through up to a *seam*, a frame that the source has reached. A run that is interrupted stops at a
//! seam, and the next run owns all that is let through after that same seam.

use std::collections::VecDeque;

use crate::source::Event;

/// Events that may wait for the next seam. Only damage without any caption data comes near it.
const MOST_HELD: usize = 1 << 16;
/// Frames by which one field's pairs can trail the other's in a stream.
const LONGEST_SKEW: u64 = 300;

/// Which run an event belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    Earlier,
    This,
}

#[derive(Debug)]
pub(crate) struct Seam {
    /// This run's first frame.
    start: u64,
    /// The latest seam, and the latest frame that has had a pair or has ended a gap.
    frame: u64,
    reached: u64,
    held: VecDeque<Event>,
}

impl Seam {
    pub(crate) const fn new(start: u64) -> Self {
        Self { start, frame: 0, reached: 0, held: VecDeque::new() }
    }

    /// The `--start` of a run that takes over from here.
    pub(crate) fn resume(&self) -> u64 {
        self.frame.max(self.start)
    }

    pub(crate) fn hold(&mut self, event: Event) {
        match &event {
            Event::Pair(pair) => self.reached = self.reached.max(pair.frame),
            Event::Gap(frames) => self.reached = self.reached.max(frames.end),
            _ => {}
        }
        self.held.push_back(event);
    }

    /// Moves the seam up to the frame reached, or past all at the end, and adds to `ready` the
    /// events that this lets through. Those of an earlier run come first.
    pub(crate) fn advance(&mut self, is_end: bool, ready: &mut Vec<(Owner, Event)>) {
        let is_full = self.held.len() > MOST_HELD;
        let (from, to) = match self.reached.max(self.frame + u64::from(is_full)) {
            _ if is_end => (self.frame, u64::MAX),
            to if to == self.frame => return,
            to => (self.frame, to),
        };
        self.frame = to;
        for _ in 0..self.held.len() {
            let Some(event) = self.held.pop_front() else { break };
            let skew = if from >= self.start { LONGEST_SKEW } else { 0 };
            match last_frame(&event) {
                frame if frame >= to && !is_full && !is_end => self.held.push_back(event),
                frame if to > self.start && frame.saturating_add(skew) >= self.start => {
                    ready.push((Owner::This, event));
                }
                _ => ready.push((Owner::Earlier, event)),
            }
        }
        if from < self.start {
            ready.sort_by_key(|&(owner, _)| owner == Owner::This);
        }
    }
}

fn last_frame(event: &Event) -> u64 {
    match event {
        Event::Pair(pair) => pair.frame,
        Event::Gap(frames) => frames.end.saturating_sub(1),
        Event::Lost { frame, .. } | Event::Damage { frame, .. } => *frame,
        Event::Notice(_) => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Field, Pair};

    /// The events that a run from `start` owns, if it reads `count` of them, and its last seam.
    fn run(events: &[Event], start: u64, count: usize) -> (Vec<Event>, u64) {
        let (mut seam, mut ready, mut owned) = (Seam::new(start), Vec::new(), Vec::new());
        for (index, event) in events[..count].iter().enumerate() {
            seam.hold(event.clone());
            seam.advance(index + 1 == events.len(), &mut ready);
            owned.extend(ready.drain(..).filter(|it| it.0 == Owner::This).map(|it| it.1));
        }
        (owned, seam.resume())
    }

    #[test]
    fn each_event_belongs_to_one_run_even_out_of_order() {
        let pair = |frame, field| Event::Pair(Pair::new(frame, field, Pair::NULL));
        let damage = |frame| Event::Damage { frame, cause: "bad".into() };
        let (one, two) = (Field::One, Field::Two);
        let events = [
            pair(0, one),
            damage(4),
            pair(1, one),
            pair(2, one),
            pair(0, two),
            damage(1),
            pair(2, two),
            Event::Gap(3..6),
            pair(6, one),
            pair(6, two),
            pair(7, one),
        ];
        let (whole, _) = run(&events, 0, events.len());
        assert_eq!(whole.len(), events.len());
        for count in 0..events.len() {
            let (first, start) = run(&events, 0, count);
            assert_eq!([first, run(&events, start, events.len()).0].concat(), whole, "{count}");
        }
    }
}
