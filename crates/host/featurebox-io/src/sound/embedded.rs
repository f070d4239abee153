//! The sound inside DV frames, at one rate.
//!
//! ffmpeg goes on at the first rate after a tape switches, and loses time where a frame is silent,
//! so it is asked only for the frames.

use std::sync::Arc;

use super::resample::Resampler;
use super::track::{Step, Supply};
use super::{Pcm, Sample};
use crate::ffmpeg::Container;
use crate::messages::report::Report;
use crate::{Result, dv};

pub(super) const fn pcm(rate: u32) -> Pcm {
    Pcm { rate, channels: 2, sample: Sample::Integer { bits: 16 } }
}

#[derive(Debug)]
pub(super) struct Embedded {
    container: Arc<Container>,
    frames: dv::Frames,
    pair: usize,
    rate: u32,
    start: u64,
    /// The tape's present rate, and what brings it to ours.
    resampler: Option<(u32, Resampler)>,
}

impl Embedded {
    /// Gives stereo pair `pair` at `rate`.
    pub(super) fn open(
        container: &Arc<Container>,
        pair: usize,
        rate: u32,
        start: u64,
    ) -> Result<Self> {
        let frames = dv::Frames::open(container, start)?;
        Ok(Self { container: container.clone(), frames, pair, rate, start, resampler: None })
    }
}

impl Supply for Embedded {
    fn next(&mut self, block: &mut Vec<u8>, report: &mut Report) -> Result<Step> {
        if !self.frames.advance()? {
            return Ok(Step::End);
        }
        block.clear();
        let Some(sound) = dv::Sound::of(&self.frames.frame).filter(|it| self.pair < it.pairs())
        else {
            return Ok(Step::Block(self.frames.time));
        };
        let old = self.resampler.take_if(|(rate, _)| *rate != sound.rate);
        let frame = self.container.frame_at(self.frames.time.unwrap_or(0.0));
        if let Some((old, _)) = old.filter(|_| self.pair == 0 && frame > self.start) {
            let [old, new, kept] = [old, sound.rate, self.rate].map(|hertz| f64::from(hertz) / 1e3);
            report.tell(format!(
                "frame {frame}: the sound switches from {old} kHz to {new} kHz; \
                 it is all written at {kept} kHz"
            ));
        }
        let fresh = || (sound.rate, Resampler::new(sound.rate, self.rate));
        let (_, resampler) = self.resampler.get_or_insert_with(fresh);
        resampler.run(sound.samples(self.pair), |pair| {
            block.extend(pair.map(i16::to_le_bytes).as_flattened())
        });
        Ok(Step::Block(self.frames.time))
    }
}
