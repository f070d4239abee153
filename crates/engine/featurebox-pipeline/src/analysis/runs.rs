//! Pictures gathered into runs of one cadence.

use serde_json::{Value, json};

use super::picture::{Cadence, Picture};

/// A run with fewer fields is the debris of an edit, and joins the run before it.
const SHORTEST_RUN: u64 = 6;

/// Frames with one unbroken cadence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Its first frame, counted from 0.
    pub first: u64,
    /// Its last frame.
    pub last: u64,
    /// Its cadence.
    pub cadence: Cadence,
    /// In 2:2, 0 if a frame holds one picture and 1 if pictures straddle frames. In 3:2, the
    /// remainder of each repeated field's number divided by 5.
    pub phase: Option<u8>,
    /// If whole frames are repeated, one in five or at 60 frames a second three: the remainder of a
    /// repeat's number divided by 5. Of the three, it is the first of the two that are adjacent.
    pub repeat_phase: Option<u8>,
}

impl Run {
    /// The run as it stands in a report.
    pub fn to_json(&self) -> Value {
        let Self { first, last, cadence, phase, repeat_phase } = self;
        let cadence = cadence.to_string();
        let mut run = json!({"first": first, "last": last, "cadence": cadence, "phase": phase});
        if let Some(phase) = repeat_phase {
            run["repeat_phase"] = json!(phase);
        }
        run
    }
}

/// Gathers pictures into runs.
#[derive(Debug, Default)]
pub(super) struct Runs {
    closed: Vec<Run>,
    /// The pictures since the cadence last changed, as one.
    open: Option<Picture>,
}

/// What the pictures of a run share.
const fn kind(picture: &Picture) -> (Cadence, Option<u8>, Option<u8>) {
    (picture.cadence, picture.phase, picture.repeat_phase)
}

impl Runs {
    pub(super) fn push(&mut self, picture: Picture) {
        match &mut self.open {
            Some(open) if kind(open) == kind(&picture) => {
                open.fields += picture.fields;
                open.moves |= picture.moves;
            }
            _ => {
                self.close(SHORTEST_RUN);
                self.open = Some(picture);
            }
        }
    }

    /// The runs of a video of `frames` frames.
    pub(super) fn finish(mut self, frames: u64) -> Vec<Run> {
        // In a very short video, a short run is all there is.
        self.close(if self.closed.is_empty() { 0 } else { SHORTEST_RUN });
        if self.closed.is_empty() && frames > 0 {
            self.closed.push(Run {
                first: 0,
                last: 0,
                cadence: Cadence::Still,
                phase: None,
                repeat_phase: None,
            });
        }
        if let Some(run) = self.closed.last_mut() {
            run.last = frames - 1;
        }
        self.closed
    }

    fn close(&mut self, shortest: u64) {
        let Some(open) = self.open.take().filter(|it| it.moves && it.fields >= shortest) else {
            return;
        };
        let (cadence, phase, repeat_phase) = kind(&open);
        let mut first = 0;
        if let Some(before) = self.closed.last_mut() {
            if (before.cadence, before.phase, before.repeat_phase) == kind(&open) {
                return;
            }
            first = open.start / 2;
            before.last = first - 1;
        }
        self.closed.push(Run { first, last: first, cadence, phase, repeat_phase });
    }
}
