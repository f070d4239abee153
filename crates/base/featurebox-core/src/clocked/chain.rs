//! Two filters in series.

use super::Clocked;

/// Two filters in series, as [`Clocked::then`] makes them.
///
/// [`Clocked::run_line`] pads the chain's input, as hardware would. Calling two line forms in turn
/// also pads the line between them, so the two can differ near a line's ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Chain<First, Second> {
    first: First,
    second: Second,
    /// The steps until a line's first sample reaches the second filter, if one is on its way.
    line_due: Option<usize>,
}

impl<First, Second> Chain<First, Second> {
    pub(super) const fn new(first: First, second: Second) -> Self {
        Self { first, second, line_due: None }
    }

    /// The two filters, to run one after the other. That is what the chain's steps do, unless it has
    /// been restarted within the first filter's latency.
    pub const fn parts_mut(&mut self) -> (&mut First, &mut Second) {
        (&mut self.first, &mut self.second)
    }
}

impl<First: Clocked, Second: Clocked<Input = First::Output>> Clocked for Chain<First, Second> {
    type Settings = (First::Settings, Second::Settings);
    type Input = First::Input;
    type Output = Second::Output;
    const LATENCY: usize = First::LATENCY + Second::LATENCY;

    #[inline(always)]
    fn step(&mut self, (first, second): &Self::Settings, input: Self::Input) -> Self::Output {
        if let Some(steps) = self.line_due {
            self.line_due = steps.checked_sub(1);
            if steps == 0 {
                self.second.restart();
            }
        }
        self.second.step(second, self.first.step(first, input))
    }

    #[inline]
    fn restart(&mut self) {
        self.first.restart();
        self.line_due = Some(First::LATENCY);
    }

    fn fill(&mut self, (first, second): &Self::Settings, input: Self::Input) {
        self.first.fill(first, input);
        self.second.fill(second, self.first.step(first, input));
        self.restart();
    }
}

crate::saved_state! {
    impl[First: Part, Second: Part] Chain<First, Second>, "a chain of filters", version 1:
    { first, second, line_due }
}
