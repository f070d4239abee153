//! What the writers of all formats share.

use std::fmt::{self, Debug, Write as _};

use crate::Pair;

/// What an output holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The cues, lines of text, pairs, screens or packets written.
    pub records: u64,
    /// Those left out because the offset puts them before time 0.
    pub before_zero: u64,
}

/// Where a writer puts whole records.
pub(super) struct Records<'a> {
    pub(super) text: &'a mut String,
    pub(super) tally: &'a mut Tally,
}

impl Records<'_> {
    /// Makes `write!` work, with no error to handle.
    pub(super) fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) {
        self.text.write_fmt(arguments).expect("a string takes any text");
    }
}

/// Writes one format.
pub(super) trait Writer: Debug + Send {
    fn push(&mut self, pair: &Pair, out: &mut Records<'_>);

    /// Writes what was held back, if no pair from `frame` on could change it.
    fn settle(&mut self, _frame: u64, _out: &mut Records<'_>) {}

    /// Writes what was held back.
    fn finish(&mut self, _out: &mut Records<'_>) {}
}

/// Milliseconds, and the mark that goes before their last three digits.
pub(super) struct Timestamp(pub(super) i64, pub(super) char);

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (seconds, millis) = (self.0 / 1000, self.0 % 1000);
        let (hours, minutes) = (seconds / 3600, seconds / 60 % 60);
        write!(f, "{hours:02}:{minutes:02}:{:02}{}{millis:03}", seconds % 60, self.1)
    }
}
