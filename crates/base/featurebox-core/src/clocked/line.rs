//! One line through a clocked filter.

use core::fmt;
use core::iter::Fuse;

use super::Clocked;

/// The outputs for one line, from [`Clocked::run_line`].
#[must_use = "the filter runs only as the outputs are taken"]
pub struct RunLine<'a, F: Clocked, Line> {
    filter: &'a mut F,
    settings: &'a F::Settings,
    line: Fuse<Line>,
    /// The latest input, which stands for those after the line's end.
    held: Option<F::Input>,
    /// How many of the line's inputs have yet to give their output.
    owed: usize,
}

impl<'a, F: Clocked, Line: Iterator<Item = F::Input>> RunLine<'a, F, Line> {
    pub(super) fn new(filter: &'a mut F, settings: &'a F::Settings, line: Line) -> Self {
        let mut line = line.fuse();
        let held = line.next();
        if let Some(first) = held {
            filter.fill(settings, first);
        }
        let mut run = Self { filter, settings, line, held, owed: held.is_some().into() };
        for _ in 0..F::LATENCY {
            run.step();
        }
        run
    }

    #[inline]
    fn step(&mut self) -> Option<F::Output> {
        let output = self.filter.step(self.settings, self.held?);
        if let Some(input) = self.line.next() {
            (self.held, self.owed) = (Some(input), self.owed + 1);
        }
        Some(output)
    }
}

impl<F: Clocked, Line: Iterator<Item = F::Input>> Iterator for RunLine<'_, F, Line> {
    type Item = F::Output;

    #[inline]
    fn next(&mut self) -> Option<F::Output> {
        self.owed = self.owed.checked_sub(1)?;
        self.step()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (least, most) = self.line.size_hint();
        (least.saturating_add(self.owed), most.and_then(|most| most.checked_add(self.owed)))
    }
}

impl<F: Clocked, Line> fmt::Debug for RunLine<'_, F, Line> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RunLine").finish_non_exhaustive()
    }
}
