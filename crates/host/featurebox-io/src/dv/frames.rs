//! Whole DV frames, as a container stores them.

use crate::Result;
use crate::ffmpeg::{Container, Kind, Tap, Video};
use crate::messages::report::Complaints;

pub(super) const BLOCK: usize = 80;
pub(super) const SEQUENCE: usize = 150 * BLOCK;

/// The bytes in a frame, if `video` is this kind of DV.
pub(crate) fn frame_bytes(video: &Video) -> Option<usize> {
    match (video.stream.codec.as_str(), video.pixel_format.as_str(), video.height) {
        ("dvvideo", "yuv411p", 480) => Some(10 * SEQUENCE),
        ("dvvideo", "yuv411p" | "yuv420p", 576) => Some(12 * SEQUENCE),
        _ => None,
    }
}

/// The frames of a container as they are stored.
#[derive(Debug)]
pub(crate) struct Frames {
    tap: Tap,
    /// The latest.
    pub(crate) frame: Vec<u8>,
    pub(crate) time: Option<f64>,
}

impl Frames {
    /// Starts at or before frame `start`.
    pub(crate) fn open(container: &Container, start: u64) -> Result<Self> {
        let mut tap = container.tap(container.seek_for(start), |command| {
            for (format, pipe) in [("framecrc", "pipe:2"), ("rawvideo", "pipe:1")] {
                command.args(["-map", &format!("0:{}", container.video.stream.index)]);
                command.args(["-c", "copy", "-map_metadata", "-1", "-flush_packets", "1"]);
                command.args(["-f", format, pipe]);
            }
        })?;
        tap.bytes.ignore_interrupt();
        Ok(Self { tap, frame: Vec::new(), time: None })
    }

    /// Moves to the next frame. False means the end.
    pub(crate) fn advance(&mut self) -> Result<bool> {
        // The decoder of the pictures meets the same damage, and reports it.
        let Some(note) = self.tap.next(&mut Complaints::default())? else { return Ok(false) };
        let Kind::Packet(bytes) = note.kind else { return Err(self.tap.lost()) };
        self.time = note.time;
        self.tap.read(bytes, &mut self.frame).map(|()| true)
    }

    /// Whether the latest frame is marked as 16:9, if it says.
    pub(crate) fn is_wide(&self) -> Option<bool> {
        const CONTROL_PACK: (usize, u8) = (5 * BLOCK + 53, 0x61);
        /// Consumer DV has a second code for 16:9.
        const KIND_OF_DV: usize = 4;
        let &[id, _, display, ..] = self.frame.get(CONTROL_PACK.0..)? else { return None };
        let is_consumer = self.frame[KIND_OF_DV] & 7 == 0;
        (id == CONTROL_PACK.1).then_some(display & 7 == 2 || display & 7 == 7 && is_consumer)
    }
}
