//! Dates and lengths of time.

use core::fmt;
use core::ops::RangeInclusive;

/// The low `bits` of `byte`, if they lie in `valid`. The bits above them are flags.
fn number(byte: u8, bits: u32, valid: RangeInclusive<u8>) -> Option<u8> {
    Some(byte % (1 << bits)).filter(|value| valid.contains(value))
}

/// A minute in UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Date {
    /// 1990 to 2053. A start time has none.
    pub year: Option<u16>,
    /// 1 to 12.
    pub month: u8,
    /// 1 to 31.
    pub day: u8,
    /// 0 to 23.
    pub hour: u8,
    /// 0 to 59.
    pub minute: u8,
}

impl Date {
    pub(super) fn parse(payload: &[u8]) -> Option<Self> {
        const FIRST_YEAR: u16 = 1990;
        let (&[minute, hour, day, month], rest) = payload.split_first_chunk()?;
        let year = match *rest {
            [] => None,
            [_weekday, year] => Some(FIRST_YEAR + u16::from(number(year, 6, 0..=63)?)),
            _ => return None,
        };
        Some(Self {
            year,
            month: number(month, 4, 1..=12)?,
            day: number(day, 5, 1..=31)?,
            hour: number(hour, 5, 0..=23)?,
            minute: number(minute, 6, 0..=59)?,
        })
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day, hour, minute } = self;
        if let Some(year) = year {
            write!(f, "{year}-")?;
        }
        write!(f, "{month:02}-{day:02} {hour:02}:{minute:02} UTC")
    }
}

/// A length of time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// 0 to 63.
    pub hours: u8,
    /// 0 to 59.
    pub minutes: u8,
    /// 0 to 59.
    pub seconds: u8,
}

impl Span {
    pub(super) fn parse(payload: &[u8]) -> Option<Self> {
        let (&[minutes, hours], rest) = payload.split_first_chunk()?;
        Some(Self {
            hours: number(hours, 6, 0..=63)?,
            minutes: number(minutes, 6, 0..=59)?,
            seconds: rest.first().map_or(Some(0), |&seconds| number(seconds, 6, 0..=59))?,
        })
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{:02}:{:02}", self.hours, self.minutes, self.seconds)
    }
}
