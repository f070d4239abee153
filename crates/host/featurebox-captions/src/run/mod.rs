//! One pass from a source to the outputs and the reports.

mod pass;
mod seam;

use std::path::{Path, PathBuf};

use featurebox_io::{Error, Output, Result};

use self::pass::{Pass, bear};
use crate::render::{self, Files, Format, Selection, Written};
use crate::report::Report;
use crate::source::{self, Source};
use crate::{Offset, Summary};

/// What to read and write.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// How to read the input. Its `wanted` field follows `selection`.
    pub source: source::Options,
    /// The form of the output, in place of the one that its extension names.
    pub format: Option<Format>,
    /// The service.
    pub selection: Selection,
    /// A shift of the output's times.
    pub offset: Offset,
    /// Whether the time codes of an SCC output drop frames, if not as those of the source do.
    pub drop_frame: Option<bool>,
    /// Where to write reports: HTML for a name that ends in `.html` or `.htm`, or else JSON.
    pub reports: Vec<PathBuf>,
    /// Whether files that exist may be replaced.
    pub force: bool,
}

/// News from a [`run`] that is under way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The source is open, and has this many frames if that is known.
    Started(Option<u64>),
    /// This many frames have been read.
    Reached(u64),
    /// Something that the user should know.
    Notice(String),
}

/// Recovers the captions of `input` into `output`. Either may be `-`.
///
/// A fault in the input, or an interruption, is not an error here: what came before it is
/// written, and the fault is in the [`Summary`]. A run from a later `start` writes each record that
/// a run over the whole input completes from that frame on.
pub fn run(
    input: &Path,
    output: &Path,
    options: &Options,
    tell: &mut dyn FnMut(Event),
) -> Result<Summary> {
    let format = format_of(output, options)?;
    let side_files = source::side_files(input);
    let inputs: Vec<_> = side_files.iter().map(PathBuf::as_path).chain([input]).collect();
    check_names(output, &inputs, options)?;

    let (wanted, start) = (options.selection.field(), options.source.start);
    let whole = source::Options { wanted, start: 0, ..options.source.clone() };
    let mut source = Source::open(input, &whole)?;
    let about = source.about().clone();
    let mut render = render::Options::new(format);
    render.selection = options.selection;
    render.clock = about.clock().with_offset(options.offset);
    render.drop_frame = options.drop_frame.unwrap_or(about.drop_frame);
    let reports = options
        .reports
        .iter()
        .map(|path| Report::create(path, &inputs, options.force, about.clock()));
    let reports = reports.collect::<Result<_>>()?;
    let files = Files::create(output, &inputs, options.force, render)?;
    let mut pass = Pass::new(files, reports, about.clock(), start, tell);

    (pass.tell)(Event::Started(about.frames));
    let stop = match pass.read(&mut source) {
        Ok(stop) => stop,
        Err(unwritable) => return pass.files.map(Files::keep).transpose().and(Err(unwritable)),
    };
    let resume = matches!(stop, Some(Error::Interrupted)).then(|| pass.seam.resume());
    if resume.is_none() && start < source.frames() {
        pass.begin();
    } else if stop.is_none() && start > 0 {
        (pass.tell)(Event::Notice(format!("--start {start} is past the end of {}", about.name)));
    }
    pass.forget_run_up();
    match (resume, &stop) {
        (Some(frame), _) => pass.tally.settle(frame),
        (None, stop) => {
            stop.iter().for_each(|error| pass.tally.damage(source.frames(), error.to_string()));
            pass.tally.finish();
        }
    }
    pass.report_spans()?;
    let written = pass.files.take().map(|files| close(files, stop.is_some(), resume)).transpose();
    let written = written.or_else(|error| bear(error, !pass.reports.is_empty()).map(|()| None))?;
    let damage = pass.damage().map(|cause| Error::Damaged { name: about.name.clone(), cause });
    let (fault, damage) = if stop.is_some() { (stop, damage) } else { (damage, None) };
    let summary = Summary {
        frames: source.frames(),
        missing_frames: pass.tally.missing_frames,
        fields: pass.tally.counts,
        census: pass.census,
        written: written.unwrap_or_default(),
        fault,
        damage,
        resume,
        source: about,
        selection: options.selection,
        format,
    };
    for report in pass.reports {
        report.finish(&summary).or_else(|error| bear(error, true))?;
    }
    Ok(summary)
}

fn close(files: Files, is_cut_short: bool, resume: Option<u64>) -> Result<Vec<Written>> {
    match resume {
        Some(frame) => files.keep_until(frame),
        None if is_cut_short => files.keep(),
        None => files.finish(),
    }
}

fn format_of(output: &Path, options: &Options) -> Result<Format> {
    let needs_no_extension = Output::is_stream(output) || output.extension().is_none();
    let format =
        options.format.or(Format::of_path(output)).or(needs_no_extension.then(Format::default));
    format.ok_or_else(|| Error::Unsupported {
        name: output.display().to_string(),
        cause: "its extension is not srt, vtt, scc, txt, pairs or screens; give --format".into(),
    })
}

/// Refuses bad names before a long search for the source.
fn check_names(output: &Path, inputs: &[&Path], options: &Options) -> Result<()> {
    let mut taken = vec![std::path::absolute(output).ok()];
    if options.selection != Selection::All {
        Output::check(output, inputs, options.force)?;
    }
    for report in &options.reports {
        Output::check(report, inputs, options.force)?;
        let path = std::path::absolute(report).ok();
        if taken.contains(&path) && (report == Path::new("-") || !Output::is_stream(report)) {
            let cause = "a report needs a file of its own".into();
            return Err(Error::Unsupported { name: report.display().to_string(), cause });
        }
        taken.push(path);
    }
    Ok(())
}
