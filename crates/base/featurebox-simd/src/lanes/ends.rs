//! The two ends of a line.

/// Where each step of a line starts. The last step overlaps the one before, so that it ends with the
/// line; a line shorter than a step has one step, at 0.
#[inline(always)]
pub fn starts(len: usize, step: usize) -> impl Iterator<Item = usize> {
    Starts { next: 0, len, step }
}

struct Starts {
    next: usize,
    len: usize,
    step: usize,
}

impl Iterator for Starts {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let at = self.next;
        self.next = at.wrapping_add(self.step);
        if at < self.len { Some(at.min(self.len.saturating_sub(self.step))) } else { None }
    }
}

/// A line whose first and last samples repeat for ever, seen through a window of `SPAN` samples.
///
/// Only the ends are copied. For a filter that reaches `R` samples each way, `SPAN` is
/// [`MAX_STEP`](super::MAX_STEP)` + 2 * R`, and the window opens `R` samples before the step.
#[derive(Debug)]
pub struct Padded<'a, T, const SPAN: usize> {
    line: &'a [T],
    before: usize,
    /// A span on each side of the line's start.
    head: [[T; SPAN]; 2],
    /// A span on each side of its end.
    tail: [[T; SPAN]; 2],
}

impl<'a, T: Copy + Default, const SPAN: usize> Padded<'a, T, SPAN> {
    /// `line`, with windows that open `before` samples early, which is at most `SPAN`.
    #[inline(always)]
    pub fn new(line: &'a [T], before: usize) -> Self {
        let (start, end) = match (line.first_chunk(), line.last_chunk()) {
            (Some(start), Some(end)) => (*start, *end),
            _ => stretch(line),
        };
        Self { line, before, head: [[start[0]; SPAN], start], tail: [end, [end[SPAN - 1]; SPAN]] }
    }

    /// The window for the step at `at`.
    #[inline(always)]
    pub fn window(&self, at: usize) -> &[T; SPAN] {
        let (end, offset) = match at.checked_sub(self.before) {
            None => (&self.head, at + SPAN - self.before),
            Some(start) => match self.line.get(start..).and_then(<[T]>::first_chunk) {
                Some(window) => return window,
                None => (&self.tail, start + SPAN - self.line.len()),
            },
        };
        end.as_flattened()[offset.min(SPAN)..].first_chunk().expect("an end holds two spans")
    }
}

/// The span that starts with a short line, and the span that ends with it.
#[cold]
#[inline(never)]
fn stretch<T: Copy + Default, const SPAN: usize>(line: &[T]) -> ([T; SPAN], [T; SPAN]) {
    let mut start = [line.last().copied().unwrap_or_default(); SPAN];
    let mut end = [line.first().copied().unwrap_or_default(); SPAN];
    start[..line.len()].copy_from_slice(line);
    end[SPAN - line.len()..].copy_from_slice(line);
    (start, end)
}
