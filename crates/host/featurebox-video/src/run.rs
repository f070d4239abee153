//! From one file, through the stages, to another.

use std::fmt;
use std::io::ErrorKind;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use featurebox_io::words::counted;
use featurebox_io::{Format, Output, Scan, Sink, SinkOptions, SourceOptions};
use featurebox_pipeline::analysis::{self, first_film};

use crate::feed::{Ending, Feed};
use crate::pipeline::{Deliver, Product, advance};
use crate::plan::Plan;
use crate::stage::Segment;
use crate::{Backend, Error, Result, StageSpec, compare, threads};

/// More workers than this only wait for the one reader and the one writer.
const MAX_WORKERS: usize = 32;
/// The bytes of output frames that may be in the making at once, which matters only far above HD.
const MAX_BYTES_IN_WORK: usize = 512 << 20;

/// What to do to a video.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The stages, in order.
    pub stages: Vec<StageSpec>,
    /// How the input is scanned, whatever its flags and pictures say.
    pub scan: Option<Scan>,
    /// Whether to put the input on the left of the result.
    pub compare: bool,
    /// How many frames to work on at once. With 1, everything runs on the caller's thread.
    pub threads: NonZeroUsize,
    /// The SIMD level.
    pub backend: Backend,
    /// Which part of the input to read, and how.
    pub source: SourceOptions,
    /// How to write the output.
    pub sink: SinkOptions,
}

impl Options {
    /// `stages` on every core, with the best SIMD level.
    pub fn new(stages: Vec<StageSpec>) -> Self {
        Self {
            stages,
            scan: None,
            compare: false,
            threads: std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            backend: Backend::detect(),
            source: SourceOptions::default(),
            sink: SinkOptions::default(),
        }
    }
}

/// What happens during a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The output is open. It will have about this many frames, if that is known.
    Started(Option<u64>),
    /// Another frame was written.
    Frame,
    /// The user should be told this.
    Notice(&'a str),
}

/// What a complete run wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many frames.
    pub frames: u64,
    /// Their format.
    pub format: Format,
}

/// Such as `10 frames of 720x480 4:4:4 8-bit, progressive, at 60000/1001 a second`.
impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { frames, format } = self;
        write!(f, "{} of {format}", counted(*frames, "frame"))?;
        f.write_str(match format.scan {
            Scan::Unknown => "",
            Scan::Progressive => ", progressive",
            Scan::Interlaced(_) => ", interlaced",
        })?;
        write!(f, ", at {} a second", format.rate.to_string().trim_end_matches("/1"))
    }
}

/// Takes the video `input` through the stages to `output`, telling `observe` as it goes.
///
/// After a fault or a signal, what was whole is kept, and the error is [`Error::CutShort`].
pub fn run(
    input: &Path,
    output: &Path,
    options: &Options,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<Summary> {
    Output::check(output, &[input], options.sink.force)?;
    let mut feed = Feed::open(input, &options.source)?;
    let mut plan = settle(&mut feed, output, options, observe)?;
    Output::check(output, &plan.inputs.iter().map(PathBuf::as_path).collect::<Vec<_>>(), true)?;
    let format = plan.format();
    let mut sink = Sink::create(output, format, Some(feed.source.origin()), &options.sink)?;
    plan.notices.append(&mut sink.take_notices());
    plan.notices.iter().for_each(|text| observe(Event::Notice(text)));
    let speed_up = format.rate.to_f64() / feed.format().rate.to_f64();
    observe(Event::Started(feed.source.frames().map(|count| (count as f64 * speed_up) as u64)));

    let mut frames = 0;
    let workers = workers(options.threads, format);
    let ending = pump(feed, plan.segments, workers, &mut |product| {
        match product {
            Product::Notice(text) => observe(Event::Notice(&text)),
            Product::Frame(frame) => {
                sink.write(&frame)?;
                frames += 1;
                sink.take_notices().iter().for_each(|text| observe(Event::Notice(text)));
                observe(Event::Frame);
            }
        }
        Ok(())
    });
    sink.take_notices().iter().for_each(|text| observe(Event::Notice(text)));
    close(sink, ending, frames).map(|()| Summary { frames, format })
}

/// Plans the run, and has the input's scan checked if the plan depends on it.
fn settle(
    feed: &mut Feed,
    output: &Path,
    options: &Options,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<Plan> {
    let attempt = |format, cadence| {
        let mut plan = Plan::new(format, options.backend);
        (plan.start, plan.cadence) = (options.source.start, cadence);
        let result = build(&mut plan, output, options);
        (plan, result)
    };
    feed.set_scan(options.scan.unwrap_or(feed.format().scan));
    let (mut plan, mut result) = attempt(feed.format(), None);
    let mut check = None;
    if plan.uses_scan {
        let verdict = options.scan.map_or_else(
            || analysis::examine(feed.format(), feed, options.backend),
            analysis::given,
        );
        observe(Event::Notice(&verdict.notice));
        check = verdict.check;
        if verdict.scan != feed.format().scan {
            feed.set_scan(verdict.scan);
            (plan, result) = attempt(feed.format(), None);
        }
    }
    if let (true, None, Scan::Interlaced(order)) =
        (plan.uses_scan, options.scan, feed.format().scan)
    {
        feed.source.keep_field_order(order);
    }
    if let (true, Scan::Interlaced(order)) = (plan.uses_cadence, feed.format().scan) {
        let cadence = first_film(feed.format(), feed, order, options.backend);
        (plan, result) = attempt(feed.format(), cadence);
    }
    plan.segments.splice(..0, check.map(Segment::new));
    result.map(|()| plan)
}

fn build(plan: &mut Plan, output: &Path, options: &Options) -> Result<()> {
    match options.compare {
        true => compare::around(plan, &options.stages)?,
        false => plan.extend(&options.stages)?,
    }
    plan.convert(Sink::format_for(output, plan.format(), &options.sink)?);
    Ok(())
}

/// The size of the pool, or `None` for no other thread at all.
fn workers(threads: NonZeroUsize, format: Format) -> Option<usize> {
    let affordable = (MAX_BYTES_IN_WORK / format.frame_bytes()).clamp(1, MAX_WORKERS);
    (threads.get() > 1).then(|| threads.get().min(affordable))
}

fn pump(
    mut feed: Feed,
    mut segments: Vec<Segment>,
    workers: Option<usize>,
    deliver: &mut Deliver<'_>,
) -> Result<Ending> {
    if let Some(workers) = workers {
        return threads::run(feed, segments, workers, deliver);
    }
    feed.deliver_all(&mut |product| match product {
        Product::Frame(frame) => advance(&mut segments, Some(frame), deliver),
        notice => deliver(notice),
    })?;
    advance(&mut segments, None, deliver)?;
    Ok(feed.into_ending())
}

fn close(sink: Sink, ending: Result<Ending>, frames: u64) -> Result<()> {
    use featurebox_io::Error::{Interrupted, Write};
    let (cause, resume) = match ending {
        Ok(Ending { fault: None, .. }) => return Ok(sink.finish()?),
        Ok(Ending { fault: Some(Interrupted), position }) => (Interrupted.into(), Some(position)),
        Ok(Ending { fault: Some(fault), .. }) => (fault.into(), None),
        Err(error) => (error, None),
    };
    let kept = sink.keep();
    if matches!(&cause, Error::File(Write { source, .. }) if source.kind() == ErrorKind::BrokenPipe)
    {
        return Err(cause);
    }
    Err(match kept {
        Ok(kept) => Error::CutShort { cause: Box::new(cause), frames, kept, resume },
        // A file that could not be finished matters more than the signal that ended it.
        Err(failure) if resume.is_some() => failure.into(),
        Err(_) => cause,
    })
}
