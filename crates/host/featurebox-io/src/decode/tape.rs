//! The pictures of DV: we frame and mend the tape, and ffmpeg only decodes it.

use std::fs::File;
use std::io::Write;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;

use super::decoded::Decoded;
use super::supply::{Picture, Rest, Samples, Shape, Supply};
use crate::coded::{Captions, Facts};
use crate::container::Container;
use crate::dv::{self, Notes, System, Tape};
use crate::ffmpeg::{Parser, Tap, add_piped_input};
use crate::messages::report::Complaints;
use crate::time::joins::JoinFinder;
use crate::{Error, Frame, Result, Scan};

/// Every frame is sent at the length of the longer system, so that ffmpeg need not frame them.
const SENT_BYTES: usize = System::Lines625.frame_bytes();

/// A tape's frames as pictures without samples.
#[derive(Debug)]
struct Undecoded {
    frames: dv::Frames,
    tape: Tape,
    joins: JoinFinder,
}

impl Supply for Undecoded {
    fn next(&mut self) -> Result<Option<Picture>> {
        let Some(Notes { time, is_wide, lie, complaints }) = self.frames.advance()? else {
            return Ok(None);
        };
        let captions = Captions { entries: dv::captions(&self.frames.frame), is_cut: false };
        let facts = Facts { segment: self.joins.push(time, true), captions, ..Facts::default() };
        let size = self.tape.system.size();
        let shape = is_wide.map(|is_wide| Shape { size, aspect: Some(self.tape.aspect(is_wide)) });
        Ok(Some(Picture {
            time,
            samples: Frame::default(),
            scan: Scan::Unknown,
            shape,
            facts,
            recorded: dv::recorded(&self.frames.frame),
            notice: lie.map(|lie| format!("its DV header names the wrong {lie}, which is ignored")),
            complaints,
        }))
    }

    fn rest(&mut self) -> Rest {
        let (complaints, truncation) =
            (std::mem::take(&mut self.frames.complaints), self.frames.truncation.take());
        Rest { complaints, truncation, ..Rest::default() }
    }
}

#[derive(Debug)]
enum Sent {
    Frame(Box<Picture>),
    End(Result<Rest>),
}

/// The same pictures, which a thread sends through ffmpeg for their samples.
#[derive(Debug)]
struct Fed {
    decoded: Decoded,
    sent: Receiver<Sent>,
    /// The frames taken from `sent`. ffmpeg stamps each picture with its frame's number.
    count: u64,
    rest: Rest,
}

pub(super) fn open(
    container: &Container,
    tape: &Tape,
    seek: Option<f64>,
    samples: Option<&Samples>,
) -> Result<Box<dyn Supply>> {
    let frames = container.dv_frames(tape, seek)?;
    let undecoded = Undecoded { frames, tape: tape.clone(), joins: container.join_finder() };
    if samples.is_none() {
        return Ok(Box::new(undecoded));
    }
    let mut command = container.decoder();
    command.args("-c:v dvvideo -framerate 1 -probesize 32 -frame_size".split(' '));
    add_piped_input(command.arg(SENT_BYTES.to_string()), "image2pipe");
    let streams = Decoded::streams(0, samples);
    let mut tap = Tap::open(&mut command, &streams, Parser::default(), &container.name())?;
    let (pipe, (sender, sent)) = (tap.stdin()?, channel());
    thread::Builder::new().spawn(move || feed(undecoded, pipe, &sender)).map_err(Error::Other)?;
    Ok(Box::new(Fed {
        decoded: Decoded::new(tap, container, samples),
        sent,
        count: 0,
        rest: Rest::default(),
    }))
}

/// Ends when the tape does, or when nobody listens any more.
fn feed(mut tape: Undecoded, mut pipe: File, sender: &Sender<Sent>) -> Option<()> {
    loop {
        match tape.next() {
            Ok(Some(picture)) => sender.send(Sent::Frame(picture.into())).ok()?,
            end => return sender.send(Sent::End(end.map(|_| tape.rest()))).ok(),
        }
        tape.frames.frame.resize(SENT_BYTES, 0);
        pipe.write_all(&tape.frames.frame).ok()?;
    }
}

impl Supply for Fed {
    fn next(&mut self) -> Result<Option<Picture>> {
        let decoded = self.decoded.next();
        let number = decoded.as_ref().ok().and_then(|it| it.as_ref()?.time).map(f64::round);
        let mut complaints = Complaints::default();
        // ffmpeg has gone or has had the frame, so the thread has sent what is waited for here.
        while let Ok(sent) = self.sent.recv() {
            match sent {
                Sent::End(rest) => self.rest = rest?,
                Sent::Frame(own) => {
                    complaints.merge(own.complaints);
                    self.count += 1;
                    if number.is_some_and(|number| number < self.count as f64) {
                        let Ok(Some(decoded)) = decoded else { break };
                        complaints.merge(decoded.complaints);
                        let size = decoded.shape.map(|shape| shape.size);
                        let shape =
                            own.shape.map(|it| Shape { size: size.unwrap_or(it.size), ..it });
                        let (samples, scan) = (decoded.samples, decoded.scan);
                        return Ok(Some(Picture { samples, scan, shape, complaints, ..*own }));
                    }
                }
            }
            if decoded.is_err() {
                break;
            }
        }
        self.rest.complaints.merge(complaints);
        decoded.map(|_| None)
    }

    fn rest(&mut self) -> Rest {
        self.rest.complaints.merge(self.decoded.rest().complaints);
        std::mem::take(&mut self.rest)
    }
}
