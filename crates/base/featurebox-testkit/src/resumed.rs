//! A model that is saved and loaded again and again while it runs.

use std::fmt::Debug;

use featurebox_core::SplitMix64;
use featurebox_core::save::Part;

use crate::saved;

/// The fewest saves that make a test.
const FEWEST_SAVES: u32 = 6;

/// Two copies of a model, run side by side. At seeded steps, one is replaced by what loads from
/// its saved form, and every output of the two must still agree.
#[derive(Debug)]
pub struct Resumed<T> {
    unbroken: T,
    resumed: T,
    last_saved: T,
    saves: u32,
    spacing: u32,
    random: SplitMix64,
}

impl<T: Part + Clone + PartialEq + Debug> Resumed<T> {
    /// Runs `model`, with a save at one step in `spacing` on average.
    pub fn new(model: T, spacing: u32) -> Self {
        let (unbroken, resumed, random) = (model.clone(), model.clone(), SplitMix64::new(601));
        Self { unbroken, resumed, last_saved: model, saves: 0, spacing, random }
    }

    /// Applies `step` to both copies, and returns the output that they share.
    #[track_caller]
    pub fn step<O: PartialEq + Debug>(&mut self, step: impl Fn(&mut T) -> O) -> O {
        if self.random.below(self.spacing) == 0 {
            self.reload();
        }
        let output = step(&mut self.resumed);
        assert_eq!(output, step(&mut self.unbroken), "after save {}", self.saves);
        output
    }

    /// The copy that is saved and loaded.
    pub const fn model(&self) -> &T {
        &self.resumed
    }

    /// Saves and loads now, for a moment that the seeded steps might miss.
    #[track_caller]
    pub fn reload(&mut self) {
        self.resumed = saved::reloaded(&self.resumed);
        self.saves += 1;
        assert!(self.resumed == self.unbroken, "save {} loads as another state", self.saves);
        self.last_saved = self.resumed.clone();
    }

    /// Ends the run. Checks the last state that was saved with [`saved::state`], and returns its line.
    #[track_caller]
    pub fn finish(self) -> String {
        assert!(self.saves >= FEWEST_SAVES, "the run had only {} saves", self.saves);
        assert!(self.resumed == self.unbroken, "the two copies end in different states");
        saved::state(&self.last_saved)
    }
}
