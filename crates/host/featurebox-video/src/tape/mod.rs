//! One input, to one output or to one for each chapter, with a report of what happened.

mod findings;
mod report;
mod report_file;
mod split;

use std::path::{Path, PathBuf};

use featurebox_io::{Output, Sink};
use featurebox_pipeline::catch_out_of_memory;

pub use self::report::{Report, Status, TapeReport};
pub(crate) use self::report_file::{ReportFile, write_whole};
use crate::input::feed::Feed;
use crate::run::{Findings, Part, Survey, tell_if_interrupted};
use crate::{Error, Event, Options, Result, Resume, Summary};

/// Takes the video `input` through the stages to `output`, telling `observe` as it goes.
///
/// A part of the video comes out exactly as it would in a run over all of it. After a fault or a
/// signal, what was whole is kept, and the error is [`Error::CutShort`] or [`Error::Stopped`].
pub fn run(
    input: &Path,
    output: &Path,
    options: &Options,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<Summary> {
    if options.split && (Output::is_stream(output) || Sink::is_series(output)) {
        return Err(Error::Usage("--split needs the name of a video file to number".into()));
    }
    let open = |path| ReportFile::new(path, &[input], &[output], options.sink.force);
    let file = options.report.as_deref().map(open).transpose()?;
    let mut tape = Tape::new(input, options, file.is_some());
    let result = tape.run(output, &mut |number| Ok(numbered(output, number)), observe);
    let report = Report::new(vec![tape.report]);
    match (file.map_or(Ok(()), |file| file.write(&report, &tape.files)), result) {
        (Err(unwritten), Err(error)) => {
            observe(Event::Failed(&unwritten.with_causes()));
            Err(error)
        }
        (written, result) => written.and(result),
    }
}

/// `tape.003.mkv` for chapter 3 of `tape.mkv`.
pub(crate) fn numbered(output: &Path, chapter: Option<u32>) -> PathBuf {
    chapter.map_or(output.into(), |number| marked(output, &format!("{number:03}")))
}

/// `path` with `mark` before its extension. A name without one is that of Y4M.
pub(crate) fn marked(path: &Path, mark: &str) -> PathBuf {
    path.with_extension(mark).with_added_extension(path.extension().unwrap_or("y4m".as_ref()))
}

/// Gives the file for a chapter, counted from 1, or for the whole tape.
pub(crate) type Naming<'a> = dyn FnMut(Option<u32>) -> Result<PathBuf> + 'a;

/// The work on one input.
pub(crate) struct Tape<'a> {
    input: &'a Path,
    options: &'a Options,
    is_analysed: bool,
    pub(crate) report: TapeReport,
    /// The outputs, and the files that the stages read.
    pub(crate) files: Vec<PathBuf>,
}

impl<'a> Tape<'a> {
    pub(crate) fn new(input: &'a Path, options: &'a Options, is_analysed: bool) -> Self {
        Self { input, options, is_analysed, report: TapeReport::new(input), files: Vec::new() }
    }

    /// Writes the outputs, which are of the kind that `output` names, and fills in the report.
    pub(crate) fn run(
        &mut self,
        output: &Path,
        name: &mut Naming<'_>,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Summary> {
        let (mut notices, mut damage) = (Vec::new(), Vec::new());
        let result = self.write(output, name, &mut |event| {
            match event {
                Event::Notice(text) => notices.push(text.to_owned()),
                Event::Damage(text) => damage.push(text.to_owned()),
                _ => {}
            }
            observe(event);
        });
        self.report.end(notices, damage, result.as_ref().err());
        result
    }

    fn write(
        &mut self,
        output: &Path,
        name: &mut Naming<'_>,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Summary> {
        let (input, options) = (self.input, self.options);
        let first = self.free(name(options.split.then_some(1))?)?;
        let mut open = || -> Result<_> {
            let mut feed = Feed::open_part(input, &options.source)?;
            let survey = Survey::of(&mut feed, output, options, observe)?;
            Ok((feed, survey))
        };
        let (feed, survey) = catch_out_of_memory(&mut open)?
            .inspect_err(|error| tell_if_interrupted(error, Resume::of(options), observe))?;
        self.report.add_survey(feed.format().scan, &survey);
        if !options.split || survey.chapters.len() < 2 {
            return self.write_part(feed, &first, options, &survey, observe);
        }
        drop(feed);
        let mut outputs = vec![first];
        for number in 2..=survey.chapters.len() as u32 {
            outputs.push(self.free(name(Some(number))?)?);
        }
        self.write_chapters(&outputs, &survey, observe)
    }

    /// Refuses an output before the work that leads up to it.
    fn free(&self, output: PathBuf) -> Result<PathBuf> {
        if !Sink::is_series(&output) || self.options.sink.first_number == 0 {
            Output::check(&output, &[self.input], self.options.sink.force)?;
        }
        Ok(output)
    }

    fn write_part(
        &mut self,
        feed: Feed,
        output: &Path,
        options: &Options,
        survey: &Survey,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Summary> {
        let (mut findings, mut frames) = (Findings::default(), 0);
        let part = Part { output, options, survey, is_analysed: self.is_analysed };
        let result = part.write(feed, &mut findings, &mut |event| {
            frames += u64::from(event == Event::Frame);
            observe(event);
        });
        self.report.add_part(&part, &findings, frames, result.as_ref().err());
        self.files.extend(findings.inputs.into_iter().chain([output.into()]));
        result
    }
}
