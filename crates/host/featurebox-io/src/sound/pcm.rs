//! The format of uncompressed sound.

use crate::ffmpeg::Stream;

/// How samples are stored, low byte first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sample {
    Integer { bits: u8 },
    Float,
}

/// What a track's samples are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pcm {
    pub(crate) rate: u32,
    pub(crate) channels: usize,
    pub(crate) sample: Sample,
}

impl Pcm {
    /// The narrowest that holds what `stream` decodes to.
    pub(super) fn of(stream: &Stream) -> Self {
        let number = |key| stream.number(key).unwrap_or(0.0);
        let sample = match stream.text("sample_fmt").unwrap_or("flt").trim_end_matches('p') {
            "u8" | "s16" => Sample::Integer { bits: 16 },
            "s32" if (1.0..=24.0).contains(&number("bits_per_raw_sample")) => {
                Sample::Integer { bits: 24 }
            }
            "s32" | "s64" => Sample::Integer { bits: 32 },
            _ => Sample::Float,
        };
        Self { rate: number("sample_rate") as u32, channels: number("channels") as usize, sample }
    }

    pub(crate) const fn bits(&self) -> u8 {
        if let Sample::Integer { bits } = self.sample { bits } else { 32 }
    }

    /// Bytes for one instant of all the channels.
    pub(super) const fn stride(&self) -> usize {
        self.channels * self.bits() as usize / 8
    }

    /// ffmpeg's name for the raw format, such as `s16le`.
    pub(crate) fn name(&self) -> String {
        format!("{}{}le", if self.sample == Sample::Float { 'f' } else { 's' }, self.bits())
    }
}
