//! The form that a chip can use: each line is answered at once, from the past alone.

use core::ops::RangeInclusive;

use featurebox_core::saved_state;

use crate::fit::Mark;
use crate::grid::{CAPACITY, Grid};
use crate::pool::{Pool, REACH};
use crate::{LengthError, Reading, Sample, Settings, reread, row};

/// Which lines of a field are searched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Window {
    /// Line 21 alone.
    #[default]
    Narrow,
    /// Lines 19 to 23.
    Wide,
}

impl Window {
    /// The lines, numbered as in field 1.
    pub const fn lines(self) -> RangeInclusive<u16> {
        match self {
            Self::Narrow => 21..=21,
            Self::Wide => FIRST_LINE..=LAST_LINE,
        }
    }
}

const FIRST_LINE: u16 = 19;
const LAST_LINE: u16 = 23;

/// A slicer for the lines of one field that never looks ahead.
///
/// A clean line is read from the first field on. A noisy one is read once seven or more earlier
/// fields have shown where its data lies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Causal {
    lines: [History; (LAST_LINE - FIRST_LINE + 1) as usize],
}

saved_state! {
    impl[] Causal, "a causal slicer", version 1:
    { lines }
}

/// One line's marks, from the newest back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct History {
    marks: [Option<Mark>; REACH],
}

saved_state! {
    impl[] History, "a causal slicer's line", version 1:
    { marks as Array }
}

impl Default for Causal {
    fn default() -> Self {
        Self::new()
    }
}

impl Causal {
    /// A slicer that has seen nothing.
    pub const fn new() -> Self {
        Self { lines: [History { marks: [None; REACH] }; _] }
    }

    /// Reads line number `line` of the next field, if it is in `window` and carries data.
    ///
    /// `samples` spans 24 to 34 bit periods: the active line, or all of it.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    pub fn read<T: Sample>(
        &mut self,
        settings: &Settings,
        window: Window,
        line: u16,
        samples: &[T],
    ) -> Result<Option<Reading>, LengthError> {
        let grid = Grid::new(settings, samples.len())?;
        if !window.lines().contains(&line) {
            return Ok(None);
        }
        let mut bins = [0; CAPACITY];
        let marks = &mut self.lines[usize::from(line - FIRST_LINE)].marks;
        marks.rotate_right(1);
        marks[0] = row::mark_plainly(&grid, samples, &mut bins);
        // A chip has to report a parity error on a clean line, even in its first field.
        if let Some(mark) = marks[0].filter(|mark| mark.sure) {
            return Ok(Some(mark.reading));
        }
        let near = |frames: isize| *marks.get(usize::try_from(-frames).ok()?)?;
        let pool = Pool::of(marks.iter());
        Ok(pool.and_then(|pool| reread::reread(&grid, &bins, &pool, near, settings.repair())))
    }
}
