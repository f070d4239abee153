//! Where the events of one run go, and what is counted of them.

use std::io::ErrorKind;

use featurebox_io::words::counted;
use featurebox_io::{Error, Result};

use super::Event;
use super::seam::{Owner, Seam};
use crate::Clock;
use crate::render::{Census, Files};
use crate::report::Report;
use crate::source::{self, Source};
use crate::summary::time;
use crate::tally::Tally;

/// Gaps, and complaints of ffmpeg's, that are told one by one. A report has them all.
const TOLD: u64 = 5;

pub(super) struct Pass<'a> {
    /// `None` once the program that read the output has gone.
    pub(super) files: Option<Files>,
    pub(super) reports: Vec<Report>,
    pub(super) census: Census,
    pub(super) tally: Tally,
    pub(super) seam: Seam,
    /// The first frame wanted, for as long as the run-up to it lasts.
    run_up: Option<u64>,
    clock: Clock,
    gaps: u64,
    complaints: u64,
    first_complaint: Option<String>,
    pub(super) tell: &'a mut dyn FnMut(Event),
}

impl<'a> Pass<'a> {
    pub(super) fn new(
        mut files: Files,
        reports: Vec<Report>,
        clock: Clock,
        start: u64,
        tell: &'a mut dyn FnMut(Event),
    ) -> Self {
        let run_up = Some(start).filter(|&start| start > 0);
        files.set_muted(run_up.is_some());
        let (files, seam) = (Some(files), Seam::new(start));
        let (census, tally, gaps, complaints, first_complaint) = Default::default();
        Self {
            files,
            reports,
            census,
            tally,
            seam,
            run_up,
            clock,
            gaps,
            complaints,
            first_complaint,
            tell,
        }
    }

    /// Reads to the end, or gives the fault that stopped the source. An error is an output's.
    pub(super) fn read(&mut self, source: &mut Source) -> Result<Option<Error>> {
        let (mut ready, mut has_more) = (Vec::new(), true);
        loop {
            let mut fault = None;
            while let Some(event) = source.waiting() {
                match event {
                    Ok(source::Event::Notice(text)) => (self.tell)(Event::Notice(text)),
                    Ok(event) => self.seam.hold(event),
                    // What the source gave up at the signal was read without what follows it.
                    Err(Error::Interrupted) => return Ok(Some(Error::Interrupted)),
                    Err(error) => fault = Some(error),
                }
            }
            let is_end = fault.is_some() || !has_more;
            self.seam.advance(is_end, &mut ready);
            ready.drain(..).try_for_each(|(owner, event)| self.take(owner, event))?;
            if is_end {
                return Ok(fault);
            }
            has_more = source.advance();
            (self.tell)(Event::Reached(source.frames()));
        }
    }

    /// Ends the run-up, if it is still going on. What it has left open belongs to this run.
    pub(super) fn begin(&mut self) {
        let Some(start) = self.run_up.take() else { return };
        if let Some(files) = &mut self.files {
            files.settle(start);
            files.set_muted(false);
        }
        self.tally.settle(start);
        self.tally.restart();
        self.census.restart();
    }

    /// Forgets the counts of a run-up that has not reached the first frame wanted.
    pub(super) fn forget_run_up(&mut self) {
        if self.run_up.is_some() {
            (self.tally, self.census) = Default::default();
        }
    }

    fn take(&mut self, owner: Owner, event: source::Event) -> Result<()> {
        match owner {
            Owner::This => self.begin(),
            Owner::Earlier if self.run_up.is_none() => return Ok(()),
            Owner::Earlier => {}
        }
        if owner == Owner::This {
            self.announce(&event);
        }
        match event {
            source::Event::Pair(pair) => {
                if let Some(Err(error)) = self.files.as_mut().map(|files| files.push(&pair)) {
                    bear(error, !self.reports.is_empty())?;
                    self.files = None;
                }
                self.census.push(&pair);
                self.tally.pair(&pair);
            }
            source::Event::Gap(frames) => self.tally.gap(frames),
            source::Event::Lost { field, pairs, .. } => self.tally.lost(field, pairs),
            source::Event::Damage { frame, cause } => self.tally.damage(frame, cause),
            source::Event::Notice(_) => {}
        }
        self.report_spans()
    }

    /// Tells the user and the reports of an event.
    fn announce(&mut self, event: &source::Event) {
        let place = |frame: u64| format!("frame {frame} ({})", time(self.clock.millis(frame)));
        match event {
            source::Event::Pair(pair) => self.reports.iter_mut().for_each(|it| it.pair(pair)),
            source::Event::Gap(frames) => {
                self.gaps += 1;
                if self.gaps <= TOLD {
                    let length = counted(frames.end - frames.start, "frame");
                    let text = format!("{length} missing at {}", place(frames.start));
                    (self.tell)(Event::Notice(text));
                }
            }
            source::Event::Damage { frame, cause } => {
                self.complaints += 1;
                let text = format!("damaged near {}: {cause}", place(*frame));
                // The first is told at the end, as the fault.
                match self.complaints {
                    1 => self.first_complaint = Some(text),
                    ..=TOLD => (self.tell)(Event::Notice(text)),
                    _ => {}
                }
            }
            _ => {}
        }
    }

    /// The damage that was read past.
    pub(super) fn damage(&self) -> Option<String> {
        self.first_complaint.as_ref().map(|first| match self.complaints {
            1 => first.clone(),
            count => format!("{first} (and {})", counted(count - 1, "more message")),
        })
    }

    pub(super) fn report_spans(&mut self) -> Result<()> {
        let spans = std::mem::take(&mut self.tally.closed);
        if spans.is_empty() || self.run_up.is_some() {
            return Ok(());
        }
        for index in (0..self.reports.len()).rev() {
            if let Err(error) = spans.iter().try_for_each(|span| self.reports[index].span(span)) {
                self.reports.remove(index);
                bear(error, self.files.is_some() || !self.reports.is_empty())?;
            }
        }
        Ok(())
    }
}

/// A closed pipe costs only its own output, if there are others.
pub(super) fn bear(error: Error, has_others: bool) -> Result<()> {
    match &error {
        Error::Write { source, .. } if has_others && source.kind() == ErrorKind::BrokenPipe => {
            Ok(())
        }
        _ => Err(error),
    }
}
