//! Lines that show together.

use super::line::Line;

/// A row that is left unfinished for this long goes on in a new cue, lest its end be shown too early.
pub(super) const LONGEST_PAUSE_IN_ROW: i64 = 5000;

/// Lines that show together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cue {
    pub(crate) start: i64,
    pub(crate) end: i64,
    pub(crate) lines: Vec<Line>,
}

impl Cue {
    pub(super) fn new(start: i64, end: i64, lines: Vec<Line>) -> Option<Self> {
        (end > start && !lines.is_empty()).then_some(Self { start, end, lines })
    }
}
