//! The sound inside DV frames, at one rate.
//!
//! ffmpeg goes on at the first rate after a tape switches, and loses time where a frame is silent,
//! so it is asked only for the frames.

use std::sync::Arc;

use featurebox_pipeline::sound::Resampler;

use super::blocks::{Block, Supply};
use super::{Pcm, Sample};
use crate::Result;
use crate::container::Container;
use crate::dv::{self, Mode, Sound, Tape};

pub(super) const fn pcm(rate: u32) -> Pcm {
    Pcm { rate, channels: 2, sample: Sample::Integer { bits: 16 } }
}

#[derive(Debug)]
pub(super) struct Embedded {
    container: Arc<Container>,
    /// One frame ahead, whose time stamp is in `coming`.
    frames: dv::Frames,
    coming: Option<Option<f64>>,
    frame: Vec<u8>,
    pair: usize,
    rate: u32,
    /// The tape's present mode, and what brings its rate to ours.
    mode: Option<Mode>,
    resampler: Option<(u32, Resampler)>,
}

impl Embedded {
    /// Gives stereo pair `pair` at `rate`.
    pub(super) fn open(
        container: &Arc<Container>,
        tape: &Tape,
        pair: usize,
        rate: u32,
    ) -> Result<Self> {
        let mut frames = container.dv_frames(tape, None)?;
        frames.ignore_interrupt();
        let (container, coming) = (container.clone(), frames.advance()?.map(|notes| notes.time));
        Ok(Self {
            container,
            frames,
            coming,
            frame: Vec::new(),
            pair,
            rate,
            mode: None,
            resampler: None,
        })
    }
}

impl Supply for Embedded {
    fn next(&mut self) -> Result<Option<Block>> {
        let Some(time) = self.coming else { return Ok(None) };
        std::mem::swap(&mut self.frame, &mut self.frames.frame);
        // The decoder of the pictures meets the same damage, and reports it.
        self.coming = self.frames.advance()?.map(|notes| notes.time);
        let mut block = Block { time, ..Block::default() };
        let Some(claim) = Mode::of(&self.frame) else { return Ok(Some(block)) };
        // A mode that one frame has alone, between others that agree, is a lie.
        let next = self.coming.and_then(|_| Mode::of(&self.frames.frame));
        let mode = next.filter(|_| self.mode.is_none() || self.mode == next).unwrap_or(claim);
        self.mode = Some(mode);
        let Some(sound) = Sound::of(&self.frame, mode).filter(|_| self.pair < mode.pairs()) else {
            return Ok(Some(block));
        };
        let (old, ours) = (self.resampler.take_if(|(rate, _)| *rate != mode.rate), self.rate);
        let notice = match old {
            Some((old, _)) => {
                let [old, new, kept] = [old, mode.rate, ours].map(|hertz| f64::from(hertz) / 1e3);
                Some(format!(
                    "the sound switches from {old} kHz to {new} kHz; it is all written at {kept} kHz"
                ))
            }
            None if claim.is_12_bit != mode.is_12_bit => {
                Some("its sound claims another depth than the frames around, and is muted".into())
            }
            None => {
                (claim != mode).then(|| "its sound claims the wrong rate, which is ignored".into())
            }
        };
        let frame = self.container.frame_at(time.unwrap_or(0.0));
        block.notice =
            notice.filter(|_| self.pair == 0).map(|what| format!("frame {frame}: {what}"));
        // Read at the wrong depth, it would be noise at full level.
        let samples = sound
            .samples(self.pair)
            .map(|it| if claim.is_12_bit == mode.is_12_bit { it } else { [0; 2] });
        let (_, resampler) =
            self.resampler.get_or_insert_with(|| (mode.rate, Resampler::new(mode.rate, ours)));
        resampler
            .run(samples, |pair| block.samples.extend(pair.map(i16::to_le_bytes).as_flattened()));
        Ok(Some(block))
    }
}
