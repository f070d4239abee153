//! From time stamps to places in a steady run of frames or samples.

/// A step back in time longer than this, in seconds, is a new recording and not an overlap.
const RESTART: f64 = 1.0;

#[derive(Debug)]
pub(crate) struct Timeline {
    origin: f64,
    per_second: f64,
    /// How many units a time stamp may stray before it is believed.
    tolerance: f64,
    next: Option<i64>,
}

/// Where a part belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) at: i64,
    /// Whether the time stamps started again here.
    pub(crate) restarted: bool,
}

impl Timeline {
    /// Unit 0 is at the time `origin`.
    pub(crate) fn new(origin: f64, per_second: f64, tolerance: f64) -> Self {
        Self { origin, per_second, tolerance, next: None }
    }

    /// The unit at `time`.
    pub(crate) fn unit_at(&self, time: f64) -> f64 {
        (time - self.origin) * self.per_second
    }

    /// Places the next part, of `length` units: straight after the last if that is near enough.
    pub(crate) fn place(&mut self, time: Option<f64>, length: usize) -> Place {
        let follows = self.next.unwrap_or(0);
        let stamped = time.map_or(follows as f64, |time| self.unit_at(time));
        let drift = stamped - follows as f64;
        let restarted = self.next.is_some() && drift < -(RESTART * self.per_second).max(2.0);
        if restarted {
            self.origin += drift / self.per_second;
        }
        let in_step = restarted || self.next.is_some() && drift.abs() <= self.tolerance;
        let at = if in_step { follows } else { stamped.round() as i64 };
        self.next = Some(at.saturating_add(length as i64));
        Place { at, restarted }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn places(frames: &[f64]) -> Vec<i64> {
        let mut timeline = Timeline::new(10.0, 25.0, 0.75);
        frames.iter().map(|frame| timeline.place(Some(10.0 + frame / 25.0), 1).at).collect()
    }

    #[test]
    fn jitter_is_ignored_and_gaps_are_kept() {
        assert_eq!(places(&[0.0, 1.6, 1.7, 3.0, 6.0, 7.0, 7.1]), [0, 1, 2, 3, 6, 7, 7]);
    }

    #[test]
    fn a_restart_carries_on() {
        assert_eq!(places(&[90.0, 91.0, 0.0, 1.0, 3.0]), [90, 91, 92, 93, 95]);
    }
}
