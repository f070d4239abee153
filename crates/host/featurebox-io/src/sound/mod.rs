//! A container's sound, sample for sample in step with its frames.
//!
//! Each track is decoded by an ffmpeg of its own and placed by its time stamps here, so that what
//! the encoder gets has no gaps and ends where the pictures end.

mod decoded;
mod embedded;
mod resample;
mod track;

use std::sync::Arc;

use crate::decode::Container;
use crate::ffmpeg::Stream;
use crate::report::Report;
use crate::{Result, dv};
use decoded::Decoded;
use embedded::Embedded;
pub(crate) use track::Track;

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
    fn of(stream: &Stream) -> Self {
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
    const fn stride(&self) -> usize {
        self.channels * self.bits() as usize / 8
    }

    /// ffmpeg's name for the raw format, such as `s16le`.
    pub(crate) fn name(&self) -> String {
        format!("{}{}le", if self.sample == Sample::Float { 'f' } else { 's' }, self.bits())
    }
}

/// Where a track's samples come from.
trait Supply: Send + std::fmt::Debug {
    /// Replaces `block` with the next samples, which may be none, and returns their time stamp.
    fn next(&mut self, block: &mut Vec<u8>, report: &mut Report) -> Result<Step>;
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    Block(Option<f64>),
    End,
}

/// Every sound track of `container`, from frame `start` on.
pub(crate) fn tracks(container: &Arc<Container>, start: u64) -> Result<Vec<Track>> {
    let streams: Vec<_> = container.sound().collect();
    if streams.len() > crate::limits::SOUND_TRACKS {
        let cause = format!("it is past the limit of {} sound tracks", crate::limits::SOUND_TRACKS);
        return Err(crate::Error::invalid(&container.name(), cause));
    }
    let is_dv = dv::frame_bytes(&container.video).is_some();
    let decoded = |number: usize, start| {
        let pcm = Pcm::of(streams[number]);
        let supply = Decoded::open(container, streams[number], &pcm, start)?;
        Ok(Track::new(Box::new(supply), pcm, container, number, start))
    };
    let embedded = |number, rate, start| {
        let supply = Embedded::open(container, number, rate, start)?;
        Ok(Track::new(Box::new(supply), embedded::pcm(rate), container, number, start))
    };
    if is_dv && container.summary.is("dv") {
        let surveyed = dv::survey(&container.path, &container.video)?;
        let rate = |number: usize| {
            let at_first = streams.get(number).map(|stream| Pcm::of(stream).rate);
            Some((number, surveyed[number].max(at_first)?))
        };
        return (0..dv::PAIRS)
            .filter_map(rate)
            .map(|(it, rate)| embedded(it, rate, start))
            .collect();
    }
    let open = |number: usize| {
        let pcm = Pcm::of(streams[number]);
        // A capture program copies the sound out of the DV frames, and mislabels it after a switch
        // of rate. An editor puts other sound there, and may leave the old in the frames.
        let may_be_copy = is_dv && number < dv::PAIRS && pcm == embedded::pcm(pcm.rate);
        match may_be_copy && embedded(number, pcm.rate, 0)?.begins_like(decoded(number, 0)?)? {
            true => embedded(number, pcm.rate, start),
            false => decoded(number, start),
        }
    };
    (0..streams.len()).map(open).collect()
}
