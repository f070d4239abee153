//! How often to give each picture, so that the output keeps the input's time.

/// Time is counted in half fields, in which every kind of output frame is whole.
pub(super) const FIELD: u64 = 2;

/// The output's clock, and what it has cost to keep it within a frame of the input's.
pub(super) struct Pace {
    /// How long an output frame lasts.
    period: u64,
    /// How long the frames given so far last.
    clock: u64,
    repeated: u64,
    dropped: u64,
}

impl Pace {
    pub(super) const fn new(period: u64) -> Self {
        Self { period, clock: 0, repeated: 0, dropped: 0 }
    }

    /// How often to give a whole picture that lasts until `end`. It has all of the slack, so that
    /// edits seldom cost one. The cost is told only if it `counts`.
    pub(super) fn whole(&mut self, end: u64, counts: bool) -> u64 {
        if self.clock > end {
            self.dropped += u64::from(counts);
            return 0;
        }
        self.clock += self.period;
        let again = self.spare(end);
        self.repeated += again * u64::from(counts);
        1 + again
    }

    /// How often to give a picture that is wanted only if it is the nearest to an output frame.
    pub(super) fn nearest(&mut self, end: u64) -> u64 {
        self.spare(end + self.period / 2)
    }

    /// How often to give a picture that adds nothing, and so only fills a gap.
    pub(super) fn spare(&mut self, end: u64) -> u64 {
        let times = u64::from(self.clock + self.period <= end);
        self.clock += times * self.period;
        times
    }

    /// Words to end a summary with, if keeping time has cost anything.
    pub(super) fn cost(&self) -> String {
        match (self.repeated, self.dropped) {
            (0, 0) => String::new(),
            (repeated, dropped) => {
                format!("; to keep time, repeated: {repeated}, dropped: {dropped}")
            }
        }
    }
}
