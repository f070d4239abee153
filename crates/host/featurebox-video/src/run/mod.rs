//! From one file, through the stages, to another.

mod options;
mod plan;
mod progress;
mod threads;
mod upright;
mod writer;

use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::Path;
use std::sync::mpsc;

use featurebox_io::{Format, Output, Sink};
use featurebox_pipeline::{Pipeline, Product, catch_out_of_memory};

pub use self::options::Options;
use self::plan::Planned;
pub use self::progress::{Event, Resume, Summary};
use self::threads::Deliver;
use self::writer::Writer;
use crate::input::caption_watch::CaptionWatch;
use crate::input::excerpt::{Ending, Excerpt};
use crate::input::feed::Feed;
use crate::{Error, Result};

/// More workers than this only wait for the one reader and the one writer.
const MAX_WORKERS: usize = 32;
/// The bytes of output frames that may be in the making at once, which matters only far above HD.
const MAX_BYTES_IN_WORK: usize = 512 << 20;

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
    let (start, frames) = (options.source.start, options.source.frames);
    let wanted = start..frames.map_or(u64::MAX, |frames| start.saturating_add(frames));
    let mut resume = Resume { start, frames, scan: None, first_number: options.sink.first_number };
    let begun = catch_out_of_memory(|| begin(input, output, wanted.clone(), options, observe))?;
    if let Err(Error::File(featurebox_io::Error::Interrupted)) = begun {
        observe(Event::Stopped(resume));
    }
    let (feed, Planned { pipeline, zero, made, .. }, sink) = begun?;
    // A pipe's preview is short, so the same video in a file might be judged otherwise.
    resume.scan = feed.found_scan().filter(|_| !feed.source.is_file());
    let (format, numbering) = (pipeline.format(), pipeline.numbering());
    let count = feed.source.frames().into_iter().chain(frames).min();
    observe(Event::Started(count.map(|count| numbering.output_at(count))));

    let (remarks, heard) = mpsc::channel();
    let mut writer = Writer::new(sink, numbering, zero, wanted.clone(), heard, observe);
    let ahead = pipeline.reach().map_or(u64::MAX, |reach| reach.ahead as u64);
    let has_enough = writer.has_enough();
    let captions = CaptionWatch::new(options.backend);
    let excerpt = Excerpt { feed, end: wanted.end, ahead, has_enough, remarks, captions };
    let (workers, mut deliver) = (workers(options.threads, format), |it| writer.take(it));
    let ending = made.into_iter().map(Product::Frame).try_for_each(&mut deliver);
    let ending = ending.and_then(|()| pump(excerpt, pipeline, workers, &mut deliver));
    writer.close(ending, resume).map(|frames| Summary { frames, format })
}

/// Does all that comes before the first frame wanted.
fn begin(
    input: &Path,
    output: &Path,
    wanted: Range<u64>,
    options: &Options,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<(Feed, Planned, Sink)> {
    if !Sink::is_series(output) || options.sink.first_number == 0 {
        Output::check(output, &[input], options.sink.force)?;
    }
    let mut feed = Feed::open_part(input, &options.source)?;
    let planned = Planned::new(&mut feed, wanted.clone(), output, options, observe)?;
    let mut sink_options = options.sink.clone();
    sink_options.inputs.extend_from_slice(&planned.inputs);
    let origin = Some(feed.source.origin());
    let mut sink = Sink::create(output, planned.pipeline.format(), origin, &sink_options)?;
    let delay = planned.pipeline.numbering().delay_at(wanted.start - planned.zero);
    sink.skip_sound(delay / feed.format().rate.to_f64())?;
    sink.take_notices().iter().for_each(|text| observe(Event::Notice(text)));
    Ok((feed, planned, sink))
}

/// The size of the pool, or `None` for no other thread at all.
fn workers(threads: NonZeroUsize, format: Format) -> Option<usize> {
    let affordable = (MAX_BYTES_IN_WORK / format.frame_bytes()).clamp(1, MAX_WORKERS);
    (threads.get() > 1).then(|| threads.get().min(affordable))
}

/// Takes all of `excerpt` through `pipeline`.
fn pump(
    excerpt: Excerpt,
    mut pipeline: Pipeline,
    workers: Option<usize>,
    deliver: &mut Deliver<'_>,
) -> Result<Ending> {
    if let Some(workers) = workers {
        return threads::run(excerpt, pipeline.into_segments(), workers, deliver);
    }
    let ending = excerpt.deliver_all(&mut |frame| pipeline.push_to(frame, deliver))?;
    if !ending.is_interrupted() {
        pipeline.finish_to(deliver)?;
    }
    Ok(ending)
}
