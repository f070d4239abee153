//! A sound track as ffmpeg decodes it.

use std::sync::Arc;

use super::Pcm;
use super::track::{Step, Supply};
use crate::Result;
use crate::ffmpeg::{Container, Kind, Stream, Tap};
use crate::messages::report::{Complaints, Report};

/// A change of speed that stays under a frame in an hour is not worth resampling for.
const SAME_SPEED: f64 = 4e-6;

#[derive(Debug)]
pub(super) struct Decoded {
    container: Arc<Container>,
    tap: Tap,
    stride: usize,
    start: u64,
    /// The frame that the last block belonged to.
    frame: u64,
    /// What the filters multiplied the time stamps by.
    stretch: f64,
}

impl Decoded {
    pub(super) fn open(
        container: &Arc<Container>,
        stream: &Stream,
        pcm: &Pcm,
        start: u64,
    ) -> Result<Self> {
        let (rate, frame_rate) = (pcm.rate, container.video.rate);
        // Pictures whose rate was snapped run a little faster or slower, and the sound must too.
        let stretch = frame_rate.to_f64() / frame_rate.snapped().to_f64();
        let stretch = if (stretch - 1.0).abs() < SAME_SPEED { 1.0 } else { stretch };
        let filters = match stretch {
            1.0 => format!("aresample={rate},ashowinfo"),
            _ => format!(
                "asetpts=PTS*{stretch},aresample={rate}:async=100:min_hard_comp=0.015,ashowinfo"
            ),
        };
        let mut tap = container.tap(container.seek_for(start), |command| {
            command.args(["-map", &format!("0:{}", stream.index), "-map_metadata", "-1"]);
            command.args(["-af", &filters, "-ac", &pcm.channels.to_string()]);
            command.args(["-f", &pcm.name(), "pipe:1"]);
        })?;
        tap.bytes.ignore_interrupt();
        Ok(Self {
            container: container.clone(),
            tap,
            stride: pcm.stride(),
            start,
            frame: 0,
            stretch,
        })
    }
}

impl Supply for Decoded {
    fn next(&mut self, block: &mut Vec<u8>, report: &mut Report) -> Result<Step> {
        let mut complaints = Complaints::default();
        let step = match self.tap.next(&mut complaints)?.map(|note| (note.time, note.kind)) {
            Some((time, Kind::Sound(samples))) => {
                self.tap.read(samples.saturating_mul(self.stride), block)?;
                Step::Block(time.map(|time| time / self.stretch))
            }
            Some(_) => return Err(self.tap.lost()),
            None => Step::End,
        };
        // A track that was cut out of a stream often starts inside a block, which costs nothing.
        if self.frame > self.start {
            report.blame(self.frame, complaints);
        }
        if let Step::Block(Some(time)) = step {
            self.frame = self.container.frame_at(time);
        }
        Ok(step)
    }
}
