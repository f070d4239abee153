//! From frame numbers to times, without drift.

use std::str::FromStr;

use featurebox_io::Ratio;

use crate::timecode::{Timecode, digits};

/// Times are kept in ticks, of which both a millisecond and a 525-line frame are a whole number.
const TICKS_A_SECOND: i64 = 30_000;
const TICKS_A_MILLISECOND: i64 = TICKS_A_SECOND / 1000;
const TICKS_A_FRAME: i64 = 1001;

/// A shift of all times, either way.
///
/// It parses from seconds (`-1.5`), from a time (`1:02:03.456`, `2:03`) or from a time code at
/// 30000/1001 (`-01:00:00;00`).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Offset {
    ticks: i64,
}

/// Text that is no [`Offset`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("give seconds (-1.5), a time (0:01:30.250) or a time code (-01:00:00;00)")]
#[non_exhaustive]
pub struct OffsetError;

impl FromStr for Offset {
    type Err = OffsetError;

    fn from_str(text: &str) -> Result<Self, OffsetError> {
        let sign = if text.starts_with('-') { -1 } else { 1 };
        let size = text.strip_prefix(['-', '+']).unwrap_or(text);
        let ticks = ticks_of_time(size).or_else(|| ticks_of_timecode(size));
        ticks.map(|ticks| Self { ticks: sign * ticks }).ok_or(OffsetError)
    }
}

fn ticks_of_time(text: &str) -> Option<i64> {
    /// Digits past these are finer than a tick.
    const PLACES: usize = 6;
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, "0"));
    let mut parts = if text.starts_with('.') { "0" } else { whole }.split(':');
    let mut seconds = i64::from(digits::<u32>(parts.next()?)?);
    for part in parts.by_ref().take(2) {
        seconds = seconds * 60 + digits::<i64>(part).filter(|&part| part < 60)?;
    }
    digits::<u128>(fraction).filter(|_| parts.next().is_none())?;
    let micros: i64 = digits(&format!("{fraction:0<PLACES$.PLACES$}"))?;
    Some(seconds * TICKS_A_SECOND + (micros * TICKS_A_MILLISECOND + 500) / 1000)
}

fn ticks_of_timecode(text: &str) -> Option<i64> {
    let code: Timecode = text.parse().ok()?;
    Some(i64::try_from(code.frame(code.counting()).ok()?).ok()? * TICKS_A_FRAME)
}

/// A frame rate and an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    frames: u32,
    seconds: u32,
    offset: Offset,
}

impl Clock {
    /// 30000/1001 frames a second.
    pub const NTSC: Self = Self { frames: 30_000, seconds: 1001, offset: Offset { ticks: 0 } };

    /// A clock that counts `rate` frames a second.
    pub const fn new(rate: Ratio) -> Self {
        Self { frames: rate.num(), seconds: rate.den(), ..Self::NTSC }
    }

    /// The same clock with frame 0 at `offset`.
    #[must_use]
    pub const fn with_offset(self, offset: Offset) -> Self {
        Self { offset, ..self }
    }

    /// When `frame` starts, to the nearest millisecond. It is negative if the offset makes it so.
    pub fn millis(self, frame: u64) -> i64 {
        self.count(frame, TICKS_A_MILLISECOND)
    }

    /// The frame at 30000/1001 that starts nearest to `frame`.
    pub(crate) fn ntsc_frame(self, frame: u64) -> i64 {
        self.count(frame, TICKS_A_FRAME)
    }

    /// `frame` moved by the offset in whole frames, unless that puts it before 0.
    pub(crate) fn shifted(self, frame: u64) -> Option<u64> {
        let offset = i128::from(self.offset.ticks) * i128::from(self.frames);
        frame.checked_add_signed(nearest(
            offset,
            i128::from(self.seconds) * i128::from(TICKS_A_SECOND),
        ))
    }

    /// The start of `frame`, in units of so many ticks.
    fn count(self, frame: u64, unit: i64) -> i64 {
        let frames = i128::from(self.frames);
        let start = i128::from(frame) * i128::from(self.seconds) * i128::from(TICKS_A_SECOND);
        nearest(start + i128::from(self.offset.ticks) * frames, frames * i128::from(unit))
    }
}

/// The quotient, rounded half up, and small enough for sums of a few not to overflow.
fn nearest(dividend: i128, divisor: i128) -> i64 {
    const LIMIT: i128 = (i64::MAX / 4) as i128;
    (dividend + divisor / 2).div_euclid(divisor).clamp(-LIMIT, LIMIT) as i64
}
