//! One tape's place in the folder: its names, what is there already, and what may be replaced.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fs, io};

use featurebox_io::Error::{Exists, Invalid, Read, Write};
use featurebox_io::Output;

use super::record::{Fingerprint, Number, Record, settings};
use crate::tape::{marked, numbered};
use crate::{Error, Options, Result, Status, TapeReport};

pub(super) const WHOLE_TAPE: Range<u64> = 0..u64::MAX;
/// The folder of records, inside that of the outputs.
pub(super) const RECORDS: &str = ".featurebox";

pub(super) struct Slot<'a> {
    pub(super) input: &'a Path,
    /// The output of the whole tape.
    pub(super) output: PathBuf,
    pub(super) record: PathBuf,
    pub(super) options: &'a Options,
}

/// What a tape needs.
pub(super) enum Need {
    /// Nothing, and this is the report of the run that made its outputs.
    Nothing(Box<TapeReport>),
    /// To be made, and why if that has been done or begun before.
    Work(Option<&'static str>),
}

impl<'a> Slot<'a> {
    pub(super) fn new(
        input: &'a Path,
        folder: &Path,
        extension: &str,
        options: &'a Options,
    ) -> Self {
        let stem = Path::new(input.file_stem().unwrap_or("tape".as_ref()));
        let name = stem.with_added_extension(extension);
        let record = folder.join(RECORDS).join(name.with_added_extension("json"));
        Self { input, output: folder.join(name), record, options }
    }

    /// The files that earlier runs have made of this tape, whole or not.
    pub(super) fn products(&self) -> Vec<PathBuf> {
        let Record { begun, made, .. } = Record::read(&self.record);
        let whole = made.into_iter().flat_map(|made| made.outputs).map(|it| self.whole(it.0));
        whole.chain(begun.into_iter().map(|number| self.partial(number))).collect()
    }

    /// Fails if the work would replace one of `spared`, or without `--force` a file not its own.
    pub(super) fn need(&self, spared: &[&Path]) -> Result<Need> {
        let (record, input) = (Record::read(&self.record), self.fingerprint()?);
        let reason = match &record.made {
            Some(made) if made.input == input && !self.options.sink.force => {
                let is_intact = |&(number, bytes): &_| length(&self.whole(number)) == Some(bytes);
                if made.settings != settings(self.options) {
                    Some("it was made with other options")
                } else if !made.outputs.iter().all(is_intact) {
                    Some("its output is missing or has been cut short")
                } else {
                    let (input, report) = (self.input.display().to_string(), made.report.clone());
                    let mut report = Box::new(report);
                    (report.input, report.skipped) = (input, true);
                    self.name_outputs(&mut report, made.outputs.iter().map(|it| it.0));
                    return Ok(Need::Nothing(report));
                }
            }
            _ => (!record.begun.is_empty()).then_some("an earlier run did not finish it"),
        };
        self.check(self.options.split.then_some(1), &record, input, spared)?;
        Ok(Need::Work(reason))
    }

    /// Refuses the names of one output, unless they are free or this tape's own.
    pub(super) fn check(
        &self,
        number: Number,
        record: &Record,
        input: Fingerprint,
        spared: &[&Path],
    ) -> Result<()> {
        let (whole, force) = (self.whole(number), self.options.sink.force);
        Output::check(&self.partial(number), spared, force || record.begun.contains(&number))?;
        Output::check(&whole, spared, true)?;
        let Some(found) = length(&whole).filter(|_| !force) else { return Ok(()) };
        let name = whole.display().to_string();
        let own = record.made.as_ref().and_then(|made| Some((made, made.length_of(number)?)));
        let Some((made, bytes)) = own else { return Err(Exists { name }.into()) };
        // A damaged tape is often captured again under the same name.
        let is_retaken = made.report.status == Status::Damaged
            && made.report.input == self.input.display().to_string();
        let cause = if made.input != input && !is_retaken {
            "it was made from a different input"
        } else if found > bytes {
            "it has been changed since it was made"
        } else if made.is_whole_tape && self.options.wanted() != WHOLE_TAPE {
            "it holds the whole tape, and this run would make only a part"
        } else {
            return Ok(());
        };
        Err(Invalid { name, cause: format!("{cause}; give --force to replace it") }.into())
    }

    pub(super) fn name_outputs(
        &self,
        report: &mut TapeReport,
        numbers: impl Iterator<Item = Number>,
    ) {
        for (output, number) in report.outputs.iter_mut().zip(numbers) {
            output.name = self.whole(number).display().to_string();
        }
    }

    pub(super) fn fingerprint(&self) -> Result<Fingerprint> {
        let name = self.input.display().to_string();
        if fs::metadata(self.input).is_ok_and(|found| !found.is_file()) {
            return Err(Invalid { name, cause: "a shelf takes only regular files".into() }.into());
        }
        Ok(Fingerprint::of(self.input).map_err(|source| Read { name, source })?)
    }

    pub(super) fn whole(&self, number: Number) -> PathBuf {
        numbered(&self.output, number)
    }

    pub(super) fn partial(&self, number: Number) -> PathBuf {
        marked(&self.whole(number), "partial")
    }
}

fn length(path: &Path) -> Option<u64> {
    fs::metadata(path).ok().map(|found| found.len())
}

pub(super) fn unwritable(path: &Path, source: io::Error) -> Error {
    Write { name: path.display().to_string(), source }.into()
}
