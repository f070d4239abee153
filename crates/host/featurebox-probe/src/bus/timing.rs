//! The intervals that datasheets set minima for.

use crate::capture::Clock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Interval {
    Period,
    Low,
    High,
    DataSetUp,
    DataHold,
    StartHold,
    StartSetUp,
    StopSetUp,
    BusFree,
}

impl Interval {
    const COUNT: usize = Self::BusFree as usize + 1;

    const fn name(self) -> &'static str {
        match self {
            Self::Period => "clock period",
            Self::Low => "clock low time (tLOW)",
            Self::High => "clock high time (tHIGH)",
            Self::DataSetUp => "data set-up time (tSU;DAT)",
            Self::DataHold => "data hold time (tHD;DAT)",
            Self::StartHold => "START hold time (tHD;STA)",
            Self::StartSetUp => "repeated START set-up time (tSU;STA)",
            Self::StopSetUp => "STOP set-up time (tSU;STO)",
            Self::BusFree => "bus free time (tBUF)",
        }
    }
}

/// Minima, in nanoseconds.
pub(super) type Minima = &'static [(Interval, u32)];

/// I2C's fast mode, which the SAA4977H's datasheet repeats.
pub(super) const FAST_MODE: Minima = &[
    (Interval::Period, 2500),
    (Interval::Low, 1300),
    (Interval::High, 600),
    (Interval::DataSetUp, 100),
    (Interval::StartHold, 600),
    (Interval::StartSetUp, 600),
    (Interval::StopSetUp, 600),
    (Interval::BusFree, 1300),
];

pub(super) const SAA5252: Minima = &[
    (Interval::Low, 4000),
    (Interval::High, 4000),
    (Interval::DataSetUp, 250),
    (Interval::DataHold, 170),
    (Interval::StartHold, 4000),
    (Interval::StartSetUp, 4000),
    (Interval::StopSetUp, 4000),
    (Interval::BusFree, 4000),
];

/// SNERT and the UART have only a nominal 1 MHz, so a tenth is allowed for.
pub(super) const SERIAL: Minima = &[(Interval::Period, 900)];

/// The shortest of each interval in a transfer, in ticks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shortest([u64; Interval::COUNT]);

impl Default for Shortest {
    fn default() -> Self {
        Self([u64::MAX; Interval::COUNT])
    }
}

impl Shortest {
    /// Takes in an interval that ends `now`, if its start was seen.
    #[inline]
    pub(super) fn measure(&mut self, interval: Interval, since: Option<u64>, now: u64) {
        let shortest = &mut self.0[interval as usize];
        *shortest = since.map_or(*shortest, |since| (now - since).min(*shortest));
    }

    /// Says which minima were broken for certain, however the samples fell.
    pub(super) fn faults(&self, minima: Minima, clock: &Clock) -> impl Iterator<Item = String> {
        /// Room for rounding, so that an interval of exactly the minimum less a sample counts.
        const ROUNDING: f64 = 1e-6;
        minima.iter().filter_map(move |&(interval, minimum)| {
            let ticks = Some(self.0[interval as usize]).filter(|&ticks| ticks != u64::MAX)? as f64;
            let (nanoseconds, minimum) = (clock.tick? * 1e9, f64::from(minimum));
            ((ticks + clock.resolution) * nanoseconds <= minimum + ROUNDING).then(|| {
                let (name, measured) = (interval.name(), ticks * nanoseconds);
                format!("timing: {name} is {measured:.0} ns, under the minimum of {minimum} ns")
            })
        })
    }
}
