//! Making one tape's outputs.
//!
//! An output is written under its partial name and renamed when the whole tape is done. So whatever
//! ends a run, a file under its final name is whole.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use featurebox_io::Error::Write;
use featurebox_io::{Claim, Output};

use super::record::{Fingerprint, Made, Record, settings};
use super::slot::{Need, Slot, WHOLE_TAPE, unwritable};
use crate::tape::Tape;
use crate::{Error, Event, Result, TapeReport};

impl Slot<'_> {
    /// Makes the outputs, unless another run has done so meanwhile. Gives the files to spare too.
    pub(super) fn fill(
        &self,
        spared: &[&Path],
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<(TapeReport, Vec<PathBuf>)> {
        let _claim = Claim::new(&self.output).map_err(|cause| unwritable(&self.output, cause))?;
        match self.need(spared)? {
            Need::Nothing(report) => return Ok((*report, Vec::new())),
            Need::Work(Some(why)) => observe(Event::Notice(&format!("this is made again: {why}"))),
            Need::Work(None) => {}
        }
        let (mut record, input) = (Record::read(&self.record), self.fingerprint()?);
        self.clear(&mut record, spared)?;
        let mut tape = Tape::new(self.input, self.options, true);
        let mut name = |number| {
            self.check(number, &record, input, spared)?;
            remove(&self.partial(number))?;
            record.begun.push(number);
            record.write(&self.record).map(|()| self.partial(number))
        };
        let mut error = tape.run(&self.output, &mut name, observe).err();
        let Tape { mut report, files, .. } = tape;
        if let Some(Error::CutShort { resume, .. }) = &mut error {
            *resume = None;
        }
        let ended = match &error {
            Some(error) if matches!(error.root(), Error::File(Write { .. })) => {
                // On a full disk, what is left would only make the other tapes fail too.
                (report.error, report.outputs) = (Some(error.root().with_causes()), Vec::new());
                self.clear(&mut record, spared)
            }
            Some(error) if !error.is_only_damage() => {
                report.error = Some(error.with_causes());
                Ok(())
            }
            _ => {
                report.error = error.map(|damage| damage.root().with_causes());
                self.put_in_place(record, input, &files, &mut report)
            }
        };
        ended.unwrap_or_else(|error| report.fail(&error));
        Ok((report, files))
    }

    /// Removes what is left of unfinished work.
    fn clear(&self, record: &mut Record, spared: &[&Path]) -> Result<()> {
        record.begun.drain(..).try_for_each(|number| {
            Output::check(&self.partial(number), spared, true)?;
            remove(&self.partial(number))
        })
    }

    /// In this order, a run that is killed between two steps leaves an output missing, never wrong.
    fn put_in_place(
        &self,
        mut record: Record,
        input: Fingerprint,
        spared: &[PathBuf],
        report: &mut TapeReport,
    ) -> Result<()> {
        let (mut outputs, spared) =
            (Vec::new(), Vec::from_iter(spared.iter().map(PathBuf::as_path)));
        for &number in &record.begun {
            // Only now is it known which files the stages read.
            Output::check(&self.whole(number), &spared, true)?;
            let path = self.partial(number);
            let file = File::options().write(true).open(&path);
            let synced = file.and_then(|file| file.sync_all().and(file.metadata()));
            outputs.push((number, synced.map_err(|cause| unwritable(&path, cause))?.len()));
        }
        record.begun.iter().try_for_each(|&number| remove(&self.whole(number)))?;
        let (settings, is_whole_tape) =
            (settings(self.options), self.options.wanted() == WHOLE_TAPE);
        record.made =
            Some(Made { input, settings, is_whole_tape, outputs, report: report.clone() });
        record.write(&self.record)?;
        for &number in &record.begun {
            let whole = self.whole(number);
            fs::rename(self.partial(number), &whole).map_err(|cause| unwritable(&whole, cause))?;
        }
        self.name_outputs(report, record.begun.drain(..));
        record.write(&self.record)
    }
}

fn remove(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(cause) if cause.kind() != io::ErrorKind::NotFound => Err(unwritable(path, cause)),
        _ => Ok(()),
    }
}
