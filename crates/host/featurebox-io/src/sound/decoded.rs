//! A sound track as ffmpeg decodes it.

use super::Pcm;
use super::blocks::{Block, Supply};
use crate::Result;
use crate::container::Container;
use crate::ffmpeg::{Stream, Tap, Tapped};

/// A change of speed that stays under a frame in an hour is not worth resampling for.
const SAME_SPEED: f64 = 4e-6;

#[derive(Debug)]
pub(super) struct Decoded {
    tap: Tap,
    /// What the filters multiplied the time stamps by.
    stretch: f64,
}

impl Decoded {
    pub(super) fn open(container: &Container, stream: &Stream, pcm: &Pcm) -> Result<Self> {
        let (rate, frame_rate) = (pcm.rate, container.video.rate);
        // Pictures whose rate was snapped run a little faster or slower, and the sound must too.
        let stretch = frame_rate.to_f64() / frame_rate.snapped().to_f64();
        let stretch = if (stretch - 1.0).abs() < SAME_SPEED { 1.0 } else { stretch };
        let filters = match stretch {
            1.0 => format!("aresample={rate}"),
            _ => format!("asetpts=PTS*{stretch},aresample={rate}:async=100:min_hard_comp=0.015"),
        };
        let (codec, count) = (format!("pcm_{}", pcm.name()), pcm.channels.to_string());
        // Given only a count, ffmpeg mixes the channels into its usual layout for that count.
        let layout = stream.text("channel_layout");
        let channels = layout.map_or(("ac", &*count), |name| ("ch_layout", name));
        let sound =
            Tapped::Sound { input: stream.index, filters: &filters, codec: &codec, channels };
        let mut tap = container.tap(None, &[sound])?;
        tap.nut.input.ignore_interrupt();
        Ok(Self { tap, stretch })
    }
}

impl Supply for Decoded {
    fn next(&mut self) -> Result<Option<Block>> {
        let mut block = Block::default();
        let Some(packet) = self.tap.next()? else {
            block.complaints = self.tap.last_complaints();
            return Ok(block.complaints.first().is_some().then_some(block));
        };
        self.tap.read(&packet, &mut block.samples)?;
        block.complaints = self.tap.note(packet.time)?.complaints;
        Ok(Some(Block { time: packet.time.map(|time| time / self.stretch), ..block }))
    }
}
