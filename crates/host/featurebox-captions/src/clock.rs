//! From frame numbers to times, without drift.

use std::num::NonZeroU32;

/// A frame rate and an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clock {
    frames: u32,
    seconds: u32,
    offset_ms: i64,
}

impl Clock {
    /// 30000/1001 frames a second.
    pub const NTSC: Self = Self { frames: 30_000, seconds: 1001, offset_ms: 0 };

    /// A clock that counts `frames` in `seconds`.
    pub const fn new(frames: NonZeroU32, seconds: NonZeroU32) -> Self {
        Self { frames: frames.get(), seconds: seconds.get(), offset_ms: 0 }
    }

    /// The same clock with frame 0 at `offset_ms`.
    pub const fn with_offset_ms(self, offset_ms: i64) -> Self {
        Self { offset_ms, ..self }
    }

    /// When `frame` starts, to the nearest millisecond. It is negative if the offset makes it so.
    pub fn millis(self, frame: u64) -> i64 {
        let (frames, seconds) = (i128::from(self.frames), i128::from(self.seconds));
        let millis = (i128::from(frame) * seconds * 2000 + frames) / (2 * frames);
        i64::try_from(millis).unwrap_or(i64::MAX).saturating_add(self.offset_ms)
    }
}
