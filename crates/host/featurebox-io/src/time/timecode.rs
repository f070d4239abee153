//! Time codes, as tapes, containers and caption files carry them.

use std::fmt;
use std::str::FromStr;

/// How a time code numbers its frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counting {
    per_second: u8,
    /// The numbers left out at the start of each minute but every tenth.
    dropped: u8,
}

impl Counting {
    /// 30 numbers a second, less the few that keep the code near the time of day at 30000/1001.
    pub const DROP_FRAME: Self = Self { per_second: 30, dropped: 2 };

    /// 30 numbers a second, none left out.
    pub const NON_DROP: Self = Self { per_second: 30, dropped: 0 };

    /// `per_second` numbers a second, if there is such a counting: only 30 and 60 can drop frames.
    pub const fn new(per_second: u8, drop_frame: bool) -> Option<Self> {
        match (per_second, drop_frame) {
            (1.., false) => Some(Self { per_second, dropped: 0 }),
            (30 | 60, true) => Some(Self { per_second, dropped: per_second / 15 }),
            _ => None,
        }
    }
}

/// Why a time code was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TimecodeError {
    /// The text is not four numbers.
    #[error("a time code is written HH:MM:SS:FF, or HH:MM:SS;FF if it drops frames")]
    Form,
    /// The minutes or the seconds are over 59.
    #[error("the minutes and seconds of a time code run from 00 to 59")]
    Sexagesimal,
    /// The frame number is more than a second holds.
    #[error("the frames of this time code run from 00 to {highest}")]
    Frames {
        /// The highest frame number.
        highest: u8,
    },
}

/// The label of a frame, such as `01:02:03;04`. The hours do not wrap at 24.
///
/// ```
/// use featurebox_io::timecode::{Counting, Timecode};
///
/// let code: Timecode = "00:10:00;00".parse()?;
/// assert_eq!(code.frame(code.counting())?, 17_982);
/// assert_eq!(Timecode::of_frame(17_982, Counting::NON_DROP).to_string(), "00:09:59:12");
/// # Ok::<(), featurebox_io::timecode::TimecodeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timecode {
    /// The hours and the minutes together.
    minutes: u64,
    seconds: u8,
    frames: u8,
    drop_frame: bool,
}

impl Timecode {
    /// The label of `frame`, counted from 0.
    pub fn of_frame(frame: u64, counting: Counting) -> Self {
        let (per_second, dropped) = (u64::from(counting.per_second), u64::from(counting.dropped));
        let short_minute = 60 * per_second - dropped;
        let ten_minutes = 10 * short_minute + dropped;
        let rest = frame % ten_minutes;
        let minute = rest.saturating_sub(dropped) / short_minute;
        let number = rest - minute * short_minute;
        Self {
            minutes: frame / ten_minutes * 10 + minute,
            seconds: (number / per_second) as u8,
            frames: (number % per_second) as u8,
            drop_frame: dropped != 0,
        }
    }

    /// The counting that its punctuation stands for, at 30 numbers a second.
    pub const fn counting(self) -> Counting {
        if self.drop_frame { Counting::DROP_FRAME } else { Counting::NON_DROP }
    }

    /// The label `count` frames later at `from` numbers a second, renumbered for `to` a second.
    /// As on tape, it starts again at midnight.
    pub(crate) fn moved(self, count: u64, from: u8, to: u8) -> Option<Self> {
        let counting = |rate| Counting::new(rate, self.drop_frame).or(Counting::new(rate, false));
        let later = Self::of_frame(self.frame(counting(from)?).ok()? + count, counting(from)?);
        let frames = (u16::from(later.frames) * u16::from(to) / u16::from(from)) as u8;
        let minutes = later.minutes % (24 * 60);
        Some(Self { minutes, frames, drop_frame: counting(to)?.dropped != 0, ..later })
    }

    /// The frame that it labels, from 0. A number that `counting` drops stands for the next one.
    pub fn frame(self, counting: Counting) -> Result<u64, TimecodeError> {
        if self.frames >= counting.per_second {
            return Err(TimecodeError::Frames { highest: counting.per_second - 1 });
        }
        let (per_second, dropped) = (u64::from(counting.per_second), u64::from(counting.dropped));
        let lowest = if self.minutes.is_multiple_of(10) { 0 } else { dropped };
        let number = (u64::from(self.seconds) * per_second + u64::from(self.frames)).max(lowest);
        Ok(self.minutes * 60 * per_second + number - (self.minutes - self.minutes / 10) * dropped)
    }
}

/// A number of plain digits: no sign, and no space.
pub fn digits<T: FromStr>(text: &str) -> Option<T> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok())?
}

/// Any of `;`, `.` and `,` in place of a colon marks drop-frame counting.
impl FromStr for Timecode {
    type Err = TimecodeError;

    fn from_str(text: &str) -> Result<Self, TimecodeError> {
        const DROP_MARKS: [char; 3] = [';', '.', ','];
        let parts: Vec<_> = text.split(|c| c == ':' || DROP_MARKS.contains(&c)).collect();
        let numbers = || {
            let &[hours, minutes, seconds, frames] = parts.as_slice() else { return None };
            // Three digits would be milliseconds.
            let short = |part: &str| digits::<u8>(part).filter(|_| part.len() <= 2);
            Some((digits::<u16>(hours)?, short(minutes)?, short(seconds)?, short(frames)?))
        };
        let (hours, minutes, seconds, frames) = numbers().ok_or(TimecodeError::Form)?;
        if minutes.max(seconds) >= 60 {
            return Err(TimecodeError::Sexagesimal);
        }
        let minutes = u64::from(hours) * 60 + u64::from(minutes);
        Ok(Self { minutes, seconds, frames, drop_frame: text.contains(DROP_MARKS) })
    }
}

impl fmt::Display for Timecode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { minutes, seconds, frames, drop_frame } = *self;
        let mark = if drop_frame { ';' } else { ':' };
        write!(f, "{:02}:{:02}:{seconds:02}{mark}{frames:02}", minutes / 60, minutes % 60)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_moved_code_starts_again_at_midnight() {
        for (code, count, from, to, expected) in [
            ("23:59:59:00", 50, 25, 25, "00:00:01:00"),
            ("23:59:59;29", 1, 30, 30, "00:00:00;00"),
            ("23:59:59;29", 1801, 30, 60, "00:01:00;04"),
        ] {
            let moved = code.parse::<Timecode>().unwrap().moved(count, from, to).unwrap();
            assert_eq!(moved.to_string(), expected);
        }
    }
}
