//! The steps that a filter needs to forget.

/// How soon a filter forgets, which tells how much of a long input it need not step through.
///
/// After `steps` steps with the same settings, its state must depend only on those inputs and on
/// counters that come round every `period` steps, such as the place in a ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flush {
    steps: usize,
    period: usize,
}

impl Flush {
    /// For a filter without counters.
    pub const fn new(steps: usize) -> Self {
        Self { steps, period: 1 }
    }

    /// For one whose counters come round every `period` steps. 0 counts as 1.
    #[must_use]
    pub const fn with_period(self, period: usize) -> Self {
        Self { period: if period == 0 { 1 } else { period }, ..self }
    }

    /// The steps after which nothing earlier is felt.
    pub const fn steps(self) -> usize {
        self.steps
    }

    /// Finishes a run of `len` inputs, for which a line form has made the outputs from
    /// [`steps`](Self::steps) up to `made`.
    ///
    /// It calls `step` with the index of each input at the start, where the old state is still felt,
    /// and at the end, where the new state is made. `keep` gets the outputs that were missing.
    #[inline]
    pub fn step_ends<T>(
        self,
        len: usize,
        made: usize,
        mut step: impl FnMut(usize) -> T,
        mut keep: impl FnMut(usize, T),
    ) {
        let skipped = made.min(len).saturating_sub(2 * self.steps) / self.period * self.period;
        for count in 0..len - skipped {
            let index = if count < self.steps { count } else { count + skipped };
            let output = step(index);
            if !(self.steps..made).contains(&index) {
                keep(index, output);
            }
        }
    }
}
