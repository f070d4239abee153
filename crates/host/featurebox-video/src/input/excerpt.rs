//! The frames that a run asks for, and those around them that its stages must see.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;

use featurebox_io::{Error, Frame};

use super::analysis::Analysis;
use super::caption_watch::CaptionWatch;
use super::feed::Feed;
use crate::Result;

/// What the source said as it read one frame.
pub(crate) struct Remark {
    pub(crate) frame: u64,
    pub(crate) notices: Vec<String>,
    /// All the damage up to and with that frame.
    pub(crate) damage: Option<Error>,
}

/// How the reading ended.
pub(crate) struct Ending {
    /// Whether the input ended within the frames that were asked for.
    pub(crate) is_end_of_input: bool,
    pub(crate) fault: Option<Error>,
}

impl Ending {
    /// If so, the frames that the stages hold back are not made: they would lack their neighbours.
    pub(crate) const fn is_interrupted(&self) -> bool {
        matches!(self.fault, Some(Error::Interrupted))
    }
}

/// Gives out the frames from `from` until `start`, where `feed` then stands. What the source says
/// of them is not this run's.
pub(crate) fn run_up(
    feed: &mut Feed,
    Range { start: from, end: start }: Range<u64>,
    deliver: &mut dyn FnMut(Frame) -> Result<()>,
) -> Result<()> {
    let first = from.saturating_sub(feed.pairs_fields().into());
    let mut earlier = (feed.position() > first).then(|| feed.again(first)).transpose()?;
    let reader = earlier.as_mut().unwrap_or(&mut *feed);
    while reader.position() < start {
        let number = reader.position();
        let Some(frame) = reader.next() else {
            let cause = format!("--start {start} is past its {number} frames");
            let past_end = Error::Invalid { name: reader.name(), cause };
            return Err(reader.take_fault().unwrap_or(past_end).into());
        };
        reader.source.take_notices();
        if number >= from {
            deliver(frame)?;
        }
    }
    earlier.into_iter().for_each(|earlier| feed.take_over(earlier));
    Ok(())
}

/// The frames that were asked for, and as many after them as the stages look ahead.
pub(crate) struct Excerpt {
    pub(crate) feed: Feed,
    /// The frame after the last that was asked for.
    pub(crate) end: u64,
    /// The most frames after that which the stages can need.
    pub(crate) ahead: u64,
    /// Set once all the frames that were asked for have been made.
    pub(crate) has_enough: Arc<AtomicBool>,
    pub(crate) remarks: Sender<Remark>,
    /// Unless the captions are being carried over.
    pub(crate) captions: Option<CaptionWatch>,
    pub(crate) analysis: Analysis,
}

impl Excerpt {
    /// Gives out frames until no more are needed, the input ends for any reason or `deliver` fails.
    pub(crate) fn deliver_all(
        mut self,
        deliver: &mut dyn FnMut(Frame) -> Result<()>,
    ) -> Result<Ending> {
        while self.feed.position() < self.end {
            let (number, frame) = (self.feed.position(), self.feed.next());
            let source = &mut self.feed.source;
            let (mut notices, damage) = (source.take_notices(), source.damage());
            let watched = self.captions.as_mut().zip(frame.as_ref());
            notices.extend(watched.and_then(|(watch, frame)| watch.see(source, number, frame)));
            if !notices.is_empty() || damage.is_some() {
                // If nobody listens, the run is ending anyway.
                let _ = self.remarks.send(Remark { frame: number, notices, damage });
            }
            let Some(frame) = frame else {
                return Ok(Ending { is_end_of_input: true, fault: self.feed.take_fault() });
            };
            self.analysis.push(&frame)?;
            deliver(frame)?;
        }
        let mut fault = self.feed.read_on();
        for _ in (0..self.ahead).take_while(|_| !self.has_enough.load(Ordering::Relaxed)) {
            let Some(frame) = self.feed.next() else {
                // A fault of the input out here is not this run's, and only ends the video.
                let is_ours = |it: &Error| matches!(it, Error::Interrupted | Error::Other(_));
                fault = self.feed.take_fault().filter(is_ours).or(fault);
                break;
            };
            deliver(frame)?;
        }
        Ok(Ending { is_end_of_input: false, fault })
    }
}
