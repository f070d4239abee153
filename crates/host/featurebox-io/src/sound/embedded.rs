//! The sound inside DV frames, at one rate.
//!
//! ffmpeg goes on at the first rate after a tape switches, and loses time where a frame is silent,
//! so it is asked only for the frames.

use std::sync::Arc;

use super::resample::Resampler;
use super::{Pcm, Sample, Step, Supply, dv};
use crate::decode::Container;
use crate::ffmpeg::{Kind, Tap};
use crate::report::{Complaints, Report};
use crate::{Result, limits};

pub(super) const fn pcm(rate: u32) -> Pcm {
    Pcm { rate, channels: 2, sample: Sample::Integer { bits: 16 } }
}

#[derive(Debug)]
pub(super) struct Embedded {
    container: Arc<Container>,
    tap: Tap,
    pair: usize,
    rate: u32,
    start: u64,
    /// The tape's present rate, and what brings it to ours.
    resampler: Option<(u32, Resampler)>,
    frame: Vec<u8>,
}

impl Embedded {
    /// Gives stereo pair `pair` at `rate`.
    pub(super) fn open(
        container: &Arc<Container>,
        pair: usize,
        rate: u32,
        start: u64,
    ) -> Result<Self> {
        let mut tap = container.tap(container.seek_for(start), |command| {
            for (format, pipe) in [("framecrc", "pipe:2"), ("rawvideo", "pipe:1")] {
                command.args(["-map", &format!("0:{}", container.video.stream.index)]);
                command.args(["-c", "copy", "-map_metadata", "-1", "-flush_packets", "1"]);
                command.args(["-f", format, pipe]);
            }
        })?;
        tap.bytes.ignore_interrupt();
        let container = container.clone();
        Ok(Self { container, tap, pair, rate, start, resampler: None, frame: Vec::new() })
    }
}

impl Supply for Embedded {
    fn next(&mut self, block: &mut Vec<u8>, report: &mut Report) -> Result<Step> {
        // The decoder of the pictures meets the same damage, and reports it.
        let Some(note) = self.tap.next(&mut Complaints::default())? else { return Ok(Step::End) };
        let Kind::Packet(bytes @ ..=limits::PIXELS) = note.kind else {
            return Err(self.tap.lost());
        };
        self.tap.read(bytes, &mut self.frame)?;
        block.clear();
        let Some(sound) = dv::Sound::of(&self.frame).filter(|it| self.pair < it.pairs()) else {
            return Ok(Step::Block(note.time));
        };
        let old = self.resampler.take_if(|(rate, _)| *rate != sound.rate);
        let frame = self.container.frame_at(note.time.unwrap_or(0.0));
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
            block.extend(pair.map(i16::to_le_bytes).concat())
        });
        Ok(Step::Block(note.time))
    }
}
