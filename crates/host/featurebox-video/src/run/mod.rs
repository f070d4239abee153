//! From one file, through the stages, to another.

mod options;
mod progress;
mod threads;

use std::io::ErrorKind;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use featurebox_captions::Clock;
use featurebox_io::{Format, Output, Sink};
use featurebox_pipeline::{CaptionRequest, Pipeline, Planner, Product};

pub use self::options::Options;
pub use self::progress::{Event, Summary};
use crate::input::captions::CaptionFile;
use crate::input::feed::{Deliver, Ending, Feed};
use crate::{Error, Result};

/// More workers than this only wait for the one reader and the one writer.
const MAX_WORKERS: usize = 32;
/// The bytes of output frames that may be in the making at once, which matters only far above HD.
const MAX_BYTES_IN_WORK: usize = 512 << 20;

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
    let mut pipeline = plan(&mut feed, output, options, observe)?;
    let format = pipeline.format();
    let mut sink = Sink::create(output, format, Some(feed.source.origin()), &options.sink)?;
    let notices = [pipeline.take_notices(), sink.take_notices()].concat();
    notices.iter().for_each(|text| observe(Event::Notice(text)));
    let speed_up = format.rate.to_f64() / feed.format().rate.to_f64();
    observe(Event::Started(feed.source.frames().map(|count| (count as f64 * speed_up) as u64)));

    let mut frames = 0;
    let workers = workers(options.threads, format);
    let ending = pump(feed, pipeline, workers, &mut |product| {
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

/// Plans the stages and the conversion that the output needs, and says which scan is used.
fn plan(
    feed: &mut Feed,
    output: &Path,
    options: &Options,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<Pipeline> {
    feed.set_scan(options.scan.unwrap_or(feed.format().scan));
    let start = Clock::new(feed.format().rate).millis(options.source.start);
    let mut caption_files = Vec::new();
    let mut open = |request: CaptionRequest<'_>| {
        caption_files.push(PathBuf::from(request.name));
        CaptionFile::open(request, start)
    };
    let mut planner =
        Planner::new(feed.format(), options.backend).with_preview(feed).with_captions(&mut open);
    if options.scan.is_some() {
        planner = planner.with_scan_given();
    }
    let result = add_stages(&mut planner, output, options);
    // The scan may be why a stage refused the video, so it is reported either way.
    planner.scan_notice().into_iter().for_each(|text| observe(Event::Notice(text)));
    let pipeline = result.map(|()| planner.finish())?;
    Output::check(output, &caption_files.iter().map(PathBuf::as_path).collect::<Vec<_>>(), true)?;
    Ok(pipeline)
}

fn add_stages(planner: &mut Planner<'_>, output: &Path, options: &Options) -> Result<()> {
    let stages: Vec<_> = options.stages.iter().map(|stage| stage.0.clone()).collect();
    match options.compare {
        true => planner.add_compared(&stages)?,
        false => stages.iter().try_for_each(|stage| planner.add(stage))?,
    }
    planner.convert(Sink::format_for(output, planner.format(), &options.sink)?);
    Ok(())
}

/// The size of the pool, or `None` for no other thread at all.
fn workers(threads: NonZeroUsize, format: Format) -> Option<usize> {
    let affordable = (MAX_BYTES_IN_WORK / format.frame_bytes()).clamp(1, MAX_WORKERS);
    (threads.get() > 1).then(|| threads.get().min(affordable))
}

/// Takes all of `feed` through `pipeline`.
fn pump(
    mut feed: Feed,
    mut pipeline: Pipeline,
    workers: Option<usize>,
    deliver: &mut Deliver<'_>,
) -> Result<Ending> {
    if let Some(workers) = workers {
        return threads::run(feed, pipeline.into_segments(), workers, deliver);
    }
    feed.deliver_all(&mut |product| match product {
        Product::Frame(frame) => pipeline.push_to(frame, deliver),
        notice => deliver(notice),
    })?;
    pipeline.finish_to(deliver)?;
    Ok(feed.into_ending())
}

/// Finishes the output or, if the run was cut short, keeps what is whole.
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
