//! The far end of a run: frames go out so that the output can stop after any input frame.

use std::collections::VecDeque;
use std::io::ErrorKind;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Receiver;

use featurebox_io::Error::{Damaged, Interrupted, Write};
use featurebox_io::words::counted;
use featurebox_io::{Frame, Kept, Sink, interrupt};
use featurebox_pipeline::{Numbering, Product, catch_out_of_memory};

use super::progress::{Event, Resume};
use crate::error::COMPLETE;
use crate::input::excerpt::{Ending, Remark};
use crate::{Error, Result};

/// Writes the frames of one input frame together, and tells only of what concerns those written.
pub(super) struct Writer<'a> {
    sink: Sink,
    numbering: Numbering,
    /// The input frames that are still to be written, counted from `zero`.
    rest: Range<u64>,
    /// The first input frame that the stages were given.
    zero: u64,
    held: Vec<Frame>,
    written: u64,
    has_enough: Arc<AtomicBool>,
    remarks: Receiver<Remark>,
    /// Remarks on frames that have not been written yet.
    early: VecDeque<Remark>,
    damage: Option<featurebox_io::Error>,
    observe: &'a mut dyn FnMut(Event<'_>),
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        sink: Sink,
        numbering: Numbering,
        zero: u64,
        wanted: Range<u64>,
        remarks: Receiver<Remark>,
        observe: &'a mut dyn FnMut(Event<'_>),
    ) -> Self {
        let rest = wanted.start - zero..wanted.end - zero;
        let (held, written, early, damage) = Default::default();
        let has_enough = Arc::new(AtomicBool::new(rest.is_empty()));
        Self {
            sink,
            numbering,
            rest,
            zero,
            held,
            written,
            has_enough,
            remarks,
            early,
            damage,
            observe,
        }
    }

    /// A flag that is set once all the frames that were asked for have arrived.
    pub(super) fn has_enough(&self) -> Arc<AtomicBool> {
        self.has_enough.clone()
    }

    pub(super) fn take(&mut self, product: Product) -> Result<()> {
        let frame = match product {
            Product::Frame(frame) => frame,
            Product::Notice(text) => {
                (self.observe)(Event::Notice(&text));
                return Ok(());
            }
        };
        // Sound may follow the last picture, so that picture waits to go to the same part.
        let waits = self.sink.has_sound();
        if waits {
            self.write_if_whole()?;
        }
        self.held.push(frame);
        if self.made() >= self.numbering.output_at(self.rest.end) {
            self.has_enough.store(true, Ordering::Relaxed);
        }
        if waits { Ok(()) } else { self.write_if_whole() }
    }

    /// The number of the output frame after those held.
    fn made(&self) -> u64 {
        self.numbering.output_at(self.rest.start) + self.held.len() as u64
    }

    /// Writes the frames held if they end where an input frame does.
    fn write_if_whole(&mut self) -> Result<()> {
        let next = self.numbering.input_at(self.made());
        if !self.held.is_empty() && self.numbering.output_at(next) == self.made() {
            self.write_held()?;
            self.rest.start = next.min(self.rest.end);
            self.tell_until(self.zero + self.rest.start);
        }
        Ok(())
    }

    fn write_held(&mut self) -> Result<()> {
        if !self.held.is_empty() {
            catch_out_of_memory(|| self.sink.write_all(&self.held))??;
        }
        for _ in self.held.drain(..) {
            self.written += 1;
            (self.observe)(Event::Frame);
        }
        Ok(())
    }

    /// Passes on what the sink has said, and what the source has of the frames before `end`.
    fn tell_until(&mut self, end: u64) {
        let mut notices = Vec::new();
        self.early.extend(self.remarks.try_iter());
        while let Some(mut remark) = self.early.pop_front_if(|remark| remark.frame < end) {
            notices.append(&mut remark.notices);
            self.damage = remark.damage;
        }
        notices.append(&mut self.sink.take_notices());
        notices.iter().for_each(|text| (self.observe)(Event::Notice(text)));
    }

    /// Finishes the output and gives its count of frames or, if the run was cut short, keeps what
    /// is whole. `resume` is how this run began.
    pub(super) fn close(mut self, ending: Result<Ending>, resume: Resume) -> Result<u64> {
        let has_enough = self.has_enough.load(Ordering::Relaxed);
        let ending = match ending {
            Ok(ending) if ending.is_interrupted() && !has_enough => Err(Interrupted.into()),
            other => other,
        };
        let is_whole = |it: &Ending| matches!(it.fault, None | Some(Damaged { .. } | Interrupted));
        let ending = ending.and_then(|ending| {
            self.write_held()?;
            self.tell_until(u64::MAX);
            if ending.is_end_of_input && is_whole(&ending) {
                self.sink.write_last_sound()?;
            }
            Ok(ending)
        });
        self.tell_until(0);
        match ending {
            Ok(ending) if is_whole(&ending) && interrupt::check().is_err() => {
                self.damage = ending.fault.filter(|it| !matches!(it, Interrupted)).or(self.damage);
                Err(self.stop(Interrupted.into(), None))
            }
            Ok(Ending { fault: None, .. }) => Ok(self.sink.finish().map(|()| self.written)?),
            Ok(Ending { fault: Some(fault), .. }) => {
                self.damage.take_if(|_| matches!(fault, Damaged { .. }));
                Err(self.stop(fault.into(), None))
            }
            Err(error @ Error::File(Interrupted)) => {
                let resume = resume.after(self.zero + self.rest.start, self.written);
                Err(self.stop(error, Some(resume)))
            }
            Err(error) => Err(self.stop(error, None)),
        }
    }

    /// Keeps what is whole, and says what that is.
    fn stop(self, cause: Error, resume: Option<Resume>) -> Error {
        let damage = [self.damage, self.sink.damage()];
        let Kept { path, frames, lacks_sound, failure, .. } = self.sink.stop();
        if matches!(&cause, Error::File(Write { source, .. }) if source.kind() == ErrorKind::BrokenPipe)
        {
            return cause;
        }
        for damage in damage.iter().flatten() {
            (self.observe)(Event::Damage(&damage.to_string()));
        }
        let is_complete = matches!(cause, Error::File(Interrupted)) && resume.is_none();
        let cause = match (failure, cause) {
            // A file that could not be finished matters more than the input or a signal.
            (Some(failure), Error::File(Interrupted | Damaged { .. }) | Error::Memory(_)) => {
                failure.into()
            }
            (_, cause) => cause,
        };
        let (cause, whole) = (Box::new(cause), counted(frames.unwrap_or(0), "whole frame"));
        let (kept, state) = match (path, frames) {
            (None, None) => return *cause,
            (Some(path), None) => (path, "holds what ffmpeg had written of it".into()),
            (Some(path), _) if lacks_sound => {
                (path, format!("holds {whole}, but not all of the sound; run the command again"))
            }
            (Some(path), _) if is_complete => (path, format!("{COMPLETE}, with {whole}")),
            (kept, Some(frames)) => {
                resume.into_iter().for_each(|resume| (self.observe)(Event::Stopped(resume)));
                return Error::CutShort { cause, frames, kept, resume: resume.map(|it| it.start) };
            }
        };
        Error::Stopped { cause, kept, state }
    }
}
