//! What every reader of a capture gives: changes of level, and the meaning of their times.

use featurebox_io::Result;

/// The levels from one instant on. Bit n is channel n.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Change {
    /// In ticks of the [`Clock`].
    pub(crate) time: u64,
    /// A `z` is high, as a pull-up makes it, and an `x` keeps the last level.
    pub(crate) levels: u64,
    /// The channels that are `x`.
    pub(crate) unknown: u64,
}

/// What a capture's times mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Clock {
    /// Seconds in a tick, if the capture says.
    pub(crate) tick: Option<f64>,
    /// The time of tick 0, in seconds.
    pub(crate) origin: f64,
    /// How many ticks a measured interval may be short by: the time between samples.
    pub(crate) resolution: f64,
}

/// How to read a capture.
pub(crate) struct Settings<'a> {
    /// Picks at most 64 of the channels by their names.
    pub(crate) shortlist: &'a dyn Fn(&[String]) -> Vec<usize>,
    pub(crate) sample_rate: Option<f64>,
    pub(crate) threshold: Option<f64>,
}

pub(crate) trait Capture {
    /// The names of the channels on the shortlist.
    fn channels(&self) -> &[String];

    fn clock(&self) -> Clock;

    /// Adds some more changes, the very first being the levels at the start. False means the end.
    /// What was added before an error is good.
    fn read(&mut self, changes: &mut Changes) -> Result<bool>;
}

/// Changes that are waiting to be decoded.
#[derive(Debug)]
pub(crate) struct Changes {
    pub(crate) list: Vec<Change>,
    /// The channels that matter.
    pub(crate) mask: u64,
    last: Option<Change>,
}

impl Changes {
    pub(crate) const fn new() -> Self {
        Self { list: Vec::new(), mask: u64::MAX, last: None }
    }

    /// Adds `change`, and returns true, if it is one.
    #[inline]
    pub(super) fn push(&mut self, change: Change) -> bool {
        let differs =
            |last: Change| (last.levels ^ change.levels) | (last.unknown ^ change.unknown);
        let is_new = self.last.is_none_or(|last| differs(last) & self.mask != 0);
        if is_new {
            self.list.push(change);
            self.last = Some(change);
        }
        is_new
    }
}

/// Rows or instants that are read at a time.
pub(super) const BATCH: usize = 4096;

/// Reads a rate such as `24 MHz`, `500k` or `1e6`.
pub(crate) fn hertz(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase().replace(',', ".");
    let text = text.trim_end_matches("hz").trim_end_matches("s/s");
    let scale = [('k', 1e3), ('m', 1e6), ('g', 1e9)].into_iter().find(|it| text.ends_with(it.0));
    let number: f64 = text.trim_end_matches(['k', 'm', 'g']).trim().parse().ok()?;
    Some(number * scale.map_or(1.0, |it| it.1)).filter(|rate| rate.is_normal() && *rate > 0.0)
}

impl Change {
    /// Sets one channel. `None` is `x`.
    #[inline]
    pub(super) fn set(&mut self, channel: usize, level: Option<bool>) {
        let bit = 1 << channel;
        self.unknown = if level.is_none() { self.unknown | bit } else { self.unknown & !bit };
        match level {
            Some(true) => self.levels |= bit,
            Some(false) => self.levels &= !bit,
            None => {}
        }
    }

    #[inline]
    pub(crate) const fn level(&self, channel: usize) -> bool {
        self.levels >> channel & 1 == 1
    }

    /// Before anything is known.
    pub(super) const UNKNOWN: Self = Self { time: 0, levels: u64::MAX, unknown: u64::MAX };
}

impl Clock {
    /// The clock of a capture that counts samples.
    pub(super) fn of_samples(rate: Option<f64>) -> Self {
        Self { tick: rate.map(f64::recip), origin: 0.0, resolution: 1.0 }
    }

    pub(crate) fn seconds(&self, time: u64) -> Option<f64> {
        Some(self.origin + time as f64 * self.tick?)
    }
}

/// The items of `all` at `picked`.
pub(super) fn pick<T: Clone>(all: &[T], picked: &[usize]) -> Vec<T> {
    picked.iter().map(|&index| all[index].clone()).collect()
}
