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
    /// A span on each side of the line's start, then a span on each side of its end.
    ends: [[T; SPAN]; 4],
}

impl<'a, T: Copy + Default, const SPAN: usize> Padded<'a, T, SPAN> {
    /// `line`, with windows that open `before` samples early, which is at most `SPAN`.
    #[inline(always)]
    pub fn new(line: &'a [T], before: usize) -> Self {
        let (first, last) = (line.first().copied(), line.last().copied());
        let (first, last) = (first.unwrap_or_default(), last.unwrap_or_default());
        // Filled in place, since a copy would stall on these stores.
        let mut padded = Self { line, before, ends: [[first; SPAN]; 4] };
        let ends = &mut padded.ends;
        ends[1].fill(last);
        ends[3].fill(last);
        if line.len() >= SPAN {
            ends[1].copy_from_slice(&line[..SPAN]);
            ends[2].copy_from_slice(&line[line.len() - SPAN..]);
        } else {
            ends[1][..line.len()].copy_from_slice(line);
            ends[2][SPAN - line.len()..].copy_from_slice(line);
        }
        padded
    }

    /// The window for the step at `at`.
    #[inline(always)]
    pub fn window(&self, at: usize) -> &[T; SPAN] {
        let start = at.wrapping_sub(self.before);
        let window = self.line.get(start..start.wrapping_add(SPAN)).unwrap_or_else(
            #[inline(always)]
            || {
                let past_start = start.wrapping_add(SPAN);
                let offset = if at < self.before {
                    past_start
                } else {
                    2 * SPAN + past_start - self.line.len()
                };
                &self.ends.as_flattened()[offset.min(3 * SPAN)..][..SPAN]
            },
        );
        window.try_into().expect("it is a span long")
    }
}
