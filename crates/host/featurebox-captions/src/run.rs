//! One pass from a source to the outputs and the reports.

use std::path::{Path, PathBuf};

use featurebox_io::words::counted;
use featurebox_io::{Error, Output, Result};

use crate::render::{self, Census, Files, Format, Selection};
use crate::report::Report;
use crate::source::{self, Source};
use crate::summary::time;
use crate::tally::Tally;
use crate::{Clock, Offset, Summary};

/// Gaps, and complaints of ffmpeg's, that are told one by one. A report has them all.
const TOLD: u64 = 5;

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
/// written, and the fault is in the [`Summary`].
pub fn run(
    input: &Path,
    output: &Path,
    options: &Options,
    tell: &mut dyn FnMut(Event),
) -> Result<Summary> {
    let format = format_of(output, options)?;
    let side_files = ["json", "db"].map(|extension| input.with_added_extension(extension));
    let inputs = [input, &side_files[0], &side_files[1]];
    check_names(output, &inputs, options)?;

    let wanted = options.selection.field();
    let mut source = Source::open(input, &source::Options { wanted, ..options.source.clone() })?;
    let about = source.about().clone();
    let mut render = render::Options::new(format);
    render.selection = options.selection;
    render.clock = about.clock().with_offset(options.offset);
    render.drop_frame = options.drop_frame.unwrap_or(about.drop_frame);
    let reports = options
        .reports
        .iter()
        .map(|path| Report::create(path, &inputs, options.force, about.clock()));
    let mut pass = Pass {
        reports: reports.collect::<Result<_>>()?,
        files: Files::create(output, &inputs, options.force, render)?,
        census: Census::new(),
        tally: Tally::default(),
        clock: about.clock(),
        gaps: 0,
        complaints: 0,
        first_complaint: None,
        tell,
    };

    (pass.tell)(Event::Started(about.frames));
    let stop = match pass.read(&mut source) {
        Ok(stop) => stop,
        Err(unwritable) => return pass.files.keep().and(Err(unwritable)),
    };
    if let Some(error) = stop.as_ref().filter(|error| !matches!(error, Error::Interrupted)) {
        pass.tally.damage(source.frames(), error.to_string());
    }
    let start = options.source.start;
    if stop.is_none() && start > 0 && start >= source.frames() {
        (pass.tell)(Event::Notice(format!("--start {start} is past the end of {}", about.name)));
    }
    pass.tally.finish();
    pass.report_spans()?;
    let damage = pass.first_complaint.map(|first| match pass.complaints {
        1 => first,
        count => format!("{first} (and {})", counted(count - 1, "more message")),
    });
    let summary = Summary {
        frames: source.frames(),
        missing_frames: pass.tally.missing_frames,
        fields: pass.tally.counts,
        census: pass.census,
        written: if stop.is_some() { pass.files.keep()? } else { pass.files.finish()? },
        fault: stop.or(damage.map(|cause| Error::Damaged { name: about.name.clone(), cause })),
        source: about,
        selection: options.selection,
        format,
    };
    pass.reports.into_iter().try_for_each(|report| report.finish(&summary))?;
    Ok(summary)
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

/// Where the events of one run go, and what is counted of them.
struct Pass<'a> {
    files: Files,
    reports: Vec<Report>,
    census: Census,
    tally: Tally,
    clock: Clock,
    gaps: u64,
    complaints: u64,
    first_complaint: Option<String>,
    tell: &'a mut dyn FnMut(Event),
}

impl Pass<'_> {
    /// Reads to the end, or gives the fault that stopped the source. An error is an output's.
    fn read(&mut self, source: &mut Source) -> Result<Option<Error>> {
        loop {
            while let Some(event) = source.waiting() {
                match event {
                    Ok(event) => self.take(event)?,
                    Err(fault) => return Ok(Some(fault)),
                }
            }
            if !source.advance() {
                return Ok(None);
            }
            (self.tell)(Event::Reached(source.frames()));
        }
    }

    fn take(&mut self, event: source::Event) -> Result<()> {
        let place = |frame: u64| format!("frame {frame} ({})", time(self.clock.millis(frame)));
        match event {
            source::Event::Pair(pair) => {
                self.files.push(&pair)?;
                self.census.push(&pair);
                self.tally.pair(&pair);
                self.reports.iter_mut().for_each(|report| report.pair(&pair));
            }
            source::Event::Gap(frames) => {
                self.gaps += 1;
                if self.gaps <= TOLD {
                    let length = counted(frames.end - frames.start, "frame");
                    (self.tell)(Event::Notice(format!(
                        "{length} missing at {}",
                        place(frames.start)
                    )));
                }
                self.tally.gap(frames);
            }
            source::Event::Damage { frame, cause } => {
                self.complaints += 1;
                let text = format!("damaged near {}: {cause}", place(frame));
                // The first is told at the end, as the fault.
                match self.complaints {
                    1 => self.first_complaint = Some(text),
                    ..=TOLD => (self.tell)(Event::Notice(text)),
                    _ => {}
                }
                self.tally.damage(frame, cause);
            }
            source::Event::Notice(text) => (self.tell)(Event::Notice(text)),
        }
        self.report_spans()
    }

    fn report_spans(&mut self) -> Result<()> {
        for span in self.tally.closed.drain(..) {
            self.reports.iter_mut().try_for_each(|report| report.span(&span))?;
        }
        Ok(())
    }
}
