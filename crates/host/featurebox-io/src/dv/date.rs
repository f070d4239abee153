//! The camera's clock.

use std::fmt;

/// When a frame was recorded. It displays as `2024-07-08 19:55:58`, or without the time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Recorded {
    pub(super) year: u16,
    pub(super) month: u8,
    pub(super) day: u8,
    /// Hours, minutes and seconds.
    pub(super) time: Option<[u8; 3]>,
}

impl Recorded {
    /// Seconds from `earlier` to this. If either has no time, only the days count.
    pub(crate) fn since(self, earlier: Self) -> i64 {
        let seconds = |time: [u8; 3]| time.iter().fold(0, |sum, &part| 60 * sum + i64::from(part));
        let within = self.time.zip(earlier.time).map(|(now, then)| seconds(now) - seconds(then));
        86_400 * (self.days() - earlier.days()) + within.unwrap_or(0)
    }

    /// With years that begin in March, a leap day comes last. DV's years skip none.
    fn days(self) -> i64 {
        let months = 12 * i64::from(self.year) + i64::from(self.month) - 3;
        months / 12 * 1461 / 4 + (153 * (months % 12) + 2) / 5 + i64::from(self.day)
    }
}

impl fmt::Display for Recorded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}-{:02}", self.year, self.month, self.day)?;
        let Some([hour, minute, second]) = self.time else { return Ok(()) };
        write!(f, " {hour:02}:{minute:02}:{second:02}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn midnight_is_one_second_on_every_day() {
        for year in 1999..=2001 {
            let february = if year == 2000 { 29 } else { 28 };
            for (month, day) in (1..).zip([31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) {
                let before = Recorded { year, month, day, time: Some([23, 59, 59]) };
                let (year, month) = (year + u16::from(month / 12), month % 12 + 1);
                let after = Recorded { year, month, day: 1, time: Some([0; 3]) };
                assert_eq!(after.since(before), 1, "{after}");
            }
        }
    }
}
