//! A tape's frames from a raw file or a container, with their headers mended.

use super::blocks::System;
use super::packs;
use super::raw::RawFrames;
use super::survey::Tape;
use crate::ffmpeg::Tap;
use crate::messages::report::Complaints;
use crate::words::counted;
use crate::{Input, Result};

/// What is known of a frame besides its picture and sound.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    pub(crate) time: Option<f64>,
    pub(crate) is_wide: Option<bool>,
    /// What its header was wrong about.
    pub(crate) lie: Option<&'static str>,
    /// What was lost just before it.
    pub(crate) complaints: Complaints,
}

#[derive(Debug)]
enum Supply {
    /// With the end of the last frame, if one has been read or the file is read from its start.
    Raw(RawFrames, Option<u64>),
    Packets(Box<Tap>),
}

#[derive(Debug)]
pub(crate) struct Frames {
    supply: Supply,
    system: System,
    /// The sampling that frames are decoded with, and the one that the last frame claimed.
    is_professional: [bool; 2],
    /// The latest.
    pub(crate) frame: Vec<u8>,
    /// Once the frames have ended: what was lost after the last, and how the file was cut short.
    pub(crate) complaints: Complaints,
    pub(crate) truncation: Option<String>,
}

impl Frames {
    /// Reads a raw file from about `frame` on.
    pub(crate) fn raw(mut input: Input, tape: &Tape, frame: u64) -> Result<Self> {
        input.skip(frame.saturating_mul(tape.system.frame_bytes() as u64))?;
        Ok(Self::new(
            Supply::Raw(RawFrames::new(input, tape.system), (frame == 0).then_some(0)),
            tape,
        ))
    }

    /// Reads the packets that `tap` copies out of a container.
    pub(crate) fn packets(tap: Tap, tape: &Tape) -> Self {
        Self::new(Supply::Packets(tap.into()), tape)
    }

    fn new(supply: Supply, tape: &Tape) -> Self {
        let (frame, complaints, truncation) = Default::default();
        let is_professional = [tape.is_professional; 2];
        Self { supply, system: tape.system, is_professional, frame, complaints, truncation }
    }

    /// Goes on after a signal, for the sound that an output needs in order to be finished.
    pub(crate) fn ignore_interrupt(&mut self) {
        match &mut self.supply {
            Supply::Raw(frames, _) => frames.input.ignore_interrupt(),
            Supply::Packets(tap) => tap.nut.input.ignore_interrupt(),
        }
    }

    /// Moves to the next whole frame. `None` means the end.
    pub(crate) fn advance(&mut self) -> Result<Option<Notes>> {
        while let Some(time) = self.read()? {
            let Some(system) = System::of(&self.frame) else {
                self.complaints.add(&format!("a DV frame has only {} bytes", self.frame.len()));
                continue;
            };
            // A change of sampling is believed from its second frame, or with a change of system.
            let (claim, [used, last]) = (packs::is_professional(&self.frame), self.is_professional);
            let is_believed = claim == last || system != self.system;
            self.is_professional = [if is_believed { claim } else { used }, claim];
            let is_wide = packs::is_wide(&self.frame);
            let lie = packs::mend(&mut self.frame, system, self.is_professional[0]);
            return Ok(Some(Notes {
                time,
                is_wide,
                lie,
                complaints: std::mem::take(&mut self.complaints),
            }));
        }
        Ok(None)
    }

    /// Reads a frame or a packet, and gives its time stamp.
    fn read(&mut self) -> Result<Option<Option<f64>>> {
        let each = self.system.frame_bytes();
        match &mut self.supply {
            Supply::Packets(tap) => {
                let Some(packet) = tap.next()? else {
                    self.complaints.merge(tap.last_complaints());
                    return Ok(None);
                };
                tap.read(&packet, &mut self.frame)?;
                self.complaints.merge(tap.note(packet.time)?.complaints);
                if System::of(&self.frame).is_none() {
                    self.frame.truncate(each);
                }
                Ok(Some(packet.time))
            }
            Supply::Raw(frames, end) => {
                let start = frames.next(&mut self.frame, u64::MAX)?;
                let (position, each) = (frames.input.position(), each as u64);
                let lost = end.replace(position).map_or(0, |end| start.unwrap_or(position) - end);
                match start {
                    _ if lost == 0 => {}
                    Some(_) => self
                        .complaints
                        .add(&format!("{} are no whole DV frame", counted(lost, "byte"))),
                    None => {
                        let frame = (position - lost + each / 2) / each;
                        self.truncation =
                            Some(format!("it ends early, {lost} bytes into frame {frame}"));
                    }
                }
                // Both systems take as many bytes a second, so a frame's place gives its time.
                Ok(start.map(|start| {
                    Some(((start + each / 2) / each) as f64 / self.system.rate().to_f64())
                }))
            }
        }
    }
}
