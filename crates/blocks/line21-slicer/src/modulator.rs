//! From two bytes to a waveform.

use featurebox_core::{Decimal, saved_settings};

use crate::wave::{BITS, START, START_BITS};
use crate::{Sample, SettingError, Settings};

/// A time in µs.
pub type Microseconds = fixed::types::I32F32;

/// One bit period, and the full swing.
const ONE: i64 = 1 << 16;
/// Where the start bits begin, after the run-in's first crossing.
const DATA_START: i64 = 13 * ONE / 2;
/// The width of an edge that rises from 10 % to 90 % in 0.24 µs.
const EDGE: i64 = ONE * 206 / 1000;

/// Draws the waveform: seven cycles of run-in, the start bits 001 and two bytes, low bit first,
/// with raised-cosine edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulator {
    settings: Settings,
    levels: Option<[u16; 2]>,
    start_ns: i32,
}

impl Modulator {
    /// A modulator for a BT.601 picture: from black to 50 IRE at the samples' depth, and with
    /// sample 0 at the start of the digital active line.
    pub const fn new(settings: &Settings) -> Self {
        // The run-in starts 10.5 µs after sync, and the active line 122 samples after it.
        Self { settings: *settings, levels: None, start_ns: 1463 }
    }

    /// Sets the codes of a 0 bit and a 1 bit.
    #[must_use]
    pub const fn with_levels(self, low: u16, high: u16) -> Self {
        Self { levels: Some([low, high]), ..self }
    }

    /// Sets the time from sample 0 to the run-in's first crossing of half height. It is 10 500
    /// if sample 0 is the leading edge of sync.
    #[must_use]
    pub const fn with_start_ns(self, start_ns: i32) -> Self {
        Self { start_ns, ..self }
    }

    /// As [`Self::with_start_ns`], in microseconds. A fraction of a nanosecond is refused, not rounded.
    pub fn with_start_microseconds(self, start: Microseconds) -> Result<Self, SettingError> {
        Ok(self.with_start_ns(Decimal::MILLI.count(
            "the start in us",
            start,
            i32::MIN..=i32::MAX,
        )?))
    }

    /// The settings that it was made with.
    pub const fn settings(&self) -> Settings {
        self.settings
    }

    /// The codes of a 0 bit and a 1 bit, if they were set.
    pub const fn levels(&self) -> Option<[u16; 2]> {
        self.levels
    }

    /// The time from sample 0 to the run-in, in nanoseconds.
    pub const fn start_ns(&self) -> i32 {
        self.start_ns
    }

    /// The time from sample 0 to the run-in, in microseconds.
    pub fn start_microseconds(&self) -> Microseconds {
        Decimal::MILLI.value(self.start_ns)
    }

    /// Sample `n` of a line that carries `bytes`, parity bits included. Unless levels were set,
    /// it is a 10-bit code.
    pub fn sample(&self, bytes: [u8; 2], n: usize) -> u16 {
        self.between(self.levels.unwrap_or(TEN_BIT_LEVELS), bytes, n)
    }

    /// Fills `output` with a line that carries `bytes`, parity bits included.
    ///
    /// A `u16` sample has 10 bits, so a higher level is clipped to 1023: see [`depth`](crate::depth).
    pub fn line<T: Sample>(&self, bytes: [u8; 2], output: &mut [T]) {
        let levels = self.levels.unwrap_or(TEN_BIT_LEVELS.map(|code| code >> (10 - T::BITS)));
        for (n, sample) in output.iter_mut().enumerate() {
            *sample = T::clipped(self.between(levels, bytes, n).into());
        }
    }

    fn between(&self, [low, high]: [u16; 2], bytes: [u8; 2], n: usize) -> u16 {
        let start = i64::from(self.start_ns) * i64::from(self.settings.sample_rate_hertz());
        let start = (i128::from(start) * i128::from(ONE) / 1_000_000_000) as i64;
        let place =
            (n.min(1 << 24) as i64 * ONE - start) * ONE / i64::from(self.settings.bit_period());
        let swing = (i64::from(high) - i64::from(low)) * height(bytes, place);
        (i64::from(low) + (swing + ONE / 2).div_euclid(ONE)) as u16
    }
}

saved_settings! {
    impl[] Modulator, version 1:
    { settings, levels, start_ns } => Self { settings, levels, start_ns }
}

/// Black and 50 IRE.
const TEN_BIT_LEVELS: [u16; 2] = [64, 504];

/// The waveform from 0 to [`ONE`], `place` after the first crossing.
fn height(bytes: [u8; 2], place: i64) -> i64 {
    if place < DATA_START + ONE / 4 {
        // Each half cycle is an edge half a bit wide.
        let phase = (place.max(-ONE / 4) + ONE / 4) % ONE;
        return rise(2 * phase.min(ONE - phase));
    }
    let bits = u32::from(u16::from_le_bytes(bytes)) << START_BITS | START;
    let level = |bit: i64| i64::from((0..BITS as i64).contains(&bit) && bits >> bit & 1 == 1);
    let boundary = (place - DATA_START + ONE / 2) / ONE;
    let along = (place - DATA_START - boundary * ONE) * ONE / EDGE + ONE / 2;
    let (before, after) = (level(boundary - 1), level(boundary));
    before * ONE + (after - before) * rise(along.clamp(0, ONE))
}

/// A raised cosine from 0 to [`ONE`] as `along` goes from 0 to [`ONE`].
fn rise(along: i64) -> i64 {
    // An odd polynomial for sin(πx/2) that is exact at 0 and ±1, and within 0.0002 between.
    const TERMS: [i64; 3] = [102_913, -42_081, 4_704];
    let x = 2 * along - ONE;
    let square = x * x / ONE;
    let sine = x * TERMS.iter().rev().fold(0, |sum, term| sum * square / ONE + term) / ONE;
    (ONE + sine) / 2
}
