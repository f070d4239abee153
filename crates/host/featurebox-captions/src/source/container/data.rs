//! Pairs that ride in the packets of a video stream.

use featurebox_io::Result;
use featurebox_io::ffmpeg::Video;

use super::Container;
use super::packets::{self, Packets};
use crate::Field;
use crate::source::about::pair_rate;
use crate::source::cc_data::Slots;
use crate::source::{About, Events, Kind, Reader, Source};

/// A step in time, in frames, that means a missing picture. Film with pull-down steps by 1.5.
const MISSING_STEP: f64 = 1.75;

/// Finds the pairs in one packet.
type Extract = fn(&[u8]) -> Vec<(Field, [u8; 2])>;

struct Data {
    packets: Packets,
    extract: Extract,
    slots: Slots,
    /// The usual time from one picture to the next, if that is more than a frame of pairs.
    step: f64,
    last: Option<f64>,
}

/// Reads the packets that ffmpeg makes with these options for its decoder and its output.
pub(super) fn open(
    file: &Container<'_>,
    video: &Video,
    kind: Kind,
    (decoder, output): (&[&str], &[&str]),
    extract: Extract,
) -> Result<Source> {
    let pictures = video.rate.snapped();
    let rate = pair_rate(pictures);
    let about = About { frames: packets::length(file, rate), ..About::new(&file.name, kind, rate) };
    let packets = Packets::start(file, video, rate, decoder, output)?;
    let step = (rate.to_f64() / pictures.to_f64()).max(1.0);
    Ok(Source::new(
        about,
        Data { packets, extract, slots: Slots::new(pictures == rate), step, last: None },
    ))
}

impl Reader for Data {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        let Some(time) = self.packets.advance(events)? else { return Ok(false) };
        // Just under a half, so that a picture between two frames always joins the earlier.
        let due = (time + 0.4) as u64;
        if let Some(last) =
            self.last.replace(time).filter(|last| time - last > MISSING_STEP * self.step)
        {
            self.slots.lose(last.round() as u64 + 1..due, events);
        }
        self.slots.place(due, (self.extract)(self.packets.packet()), events);
        events.frames = events.frames.max(due + 1);
        Ok(true)
    }
}
