//! From one file, through the stages, to another.

mod framing;
mod options;
mod plan;
mod progress;
mod survey;
mod threads;
mod upright;
mod writer;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use featurebox_io::{Format, Frame, Sink};
use featurebox_pipeline::analysis::{CadenceReport, CadenceScan};
use featurebox_pipeline::{Pipeline, Preview, Product, catch_out_of_memory};

pub use self::options::Options;
use self::plan::Planned;
pub use self::progress::{Event, Resume, Summary};
pub(crate) use self::survey::Survey;
use self::threads::Deliver;
use self::writer::Writer;
use crate::input::analysis::Analysis;
use crate::input::caption_watch::CaptionWatch;
use crate::input::excerpt::{Ending, Excerpt};
use crate::input::feed::Feed;
use crate::{Error, Result};

/// More workers than this only wait for the one reader and the one writer.
const MAX_WORKERS: usize = 32;
/// The bytes of output frames that may be in the making at once, which matters only far above HD.
const MAX_BYTES_IN_WORK: usize = 512 << 20;
/// Reading more frames than this before the first is written takes long enough to be announced.
const LONG_READ: u64 = 250;

/// The frames that go to one output.
pub(crate) struct Part<'a> {
    pub(crate) output: &'a Path,
    pub(crate) options: &'a Options,
    pub(crate) survey: &'a Survey,
    /// Whether to find the cadence and the field order of its frames.
    pub(crate) is_analysed: bool,
}

/// What is learnt in writing a part, however that ends.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// The formats of the frames that go into the stages, and of those that come out.
    pub(crate) formats: Option<[Format; 2]>,
    /// The files that the stages read.
    pub(crate) inputs: Vec<PathBuf>,
    pub(crate) cadence: Option<CadenceReport>,
}

impl Part<'_> {
    /// Takes its frames from `feed` through the stages to the output.
    pub(crate) fn write(
        &self,
        mut feed: Feed,
        findings: &mut Findings,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<Summary> {
        let (options, wanted, analysis) =
            (self.options, self.options.wanted(), Analysis::default());
        let mut resume = Resume::of(options);
        let begin = || self.begin(&mut feed, &analysis, findings, observe);
        let (Planned { pipeline, zero, made, .. }, sink) = catch_out_of_memory(begin)?
            .inspect_err(|error| tell_if_interrupted(error, resume, observe))?;
        // A pipe's preview is short, so the same video in a file might be judged otherwise.
        let found = feed.found_scan();
        resume.scan = found.filter(|_| !feed.source.is_file());
        let (format, numbering) = (pipeline.format(), pipeline.numbering());
        let count = feed.source.frames().into_iter().chain(options.source.frames).min();
        observe(Event::Started(count.map(|count| numbering.output_at(count))));

        let (remarks, heard) = mpsc::channel();
        let mut writer = Writer::new(sink, numbering, zero, wanted.clone(), heard, observe);
        let ahead = pipeline.reach().map_or(u64::MAX, |reach| reach.ahead as u64);
        let (has_enough, end) = (writer.has_enough(), wanted.end);
        let captions =
            self.survey.subtitles.services.is_empty().then(|| CaptionWatch::new(options.backend));
        let excerpt =
            Excerpt { feed, end, ahead, has_enough, remarks, captions, analysis: analysis.clone() };
        let (workers, mut deliver) = (workers(options.threads, format), |it| writer.take(it));
        let ending = made.into_iter().map(Product::Frame).try_for_each(&mut deliver);
        let ending = ending.and_then(|()| pump(excerpt, pipeline, workers, &mut deliver));
        let result = writer.close(ending, resume).map(|frames| Summary { frames, format });

        findings.cadence = analysis.finish(wanted.start);
        let warning = found.and_then(|used| findings.cadence.as_ref()?.warning_against(used));
        warning.iter().for_each(|text| observe(Event::Notice(text)));
        result
    }

    /// Does all that comes before the first frame wanted.
    fn begin(
        &self,
        feed: &mut Feed,
        analysis: &Analysis,
        findings: &mut Findings,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> Result<(Planned, Sink)> {
        let (options, start) = (self.options, self.options.source.start);
        let planned = Planned::new(feed, self, observe)?;
        let (input, output) = (feed.format(), planned.pipeline.format());
        (findings.formats, findings.inputs) = (Some([input, output]), planned.inputs.clone());
        if self.is_analysed {
            // Frames that follow their pictures have one order, whichever the first ones show.
            let mut none: &[Frame] = &[];
            let first: &mut dyn Preview =
                if self.survey.verdict.is_some() { &mut none } else { feed };
            analysis.start(CadenceScan::new(input, first, options.backend));
        }
        let time = |frames: f64| frames / input.rate.to_f64();
        let delay = time(planned.pipeline.numbering().delay_at(start - planned.zero));
        let zero = time(start as f64) + delay;
        let count = feed.source.frames().filter(|_| feed.source.is_file());
        let end = count.map_or(f64::INFINITY, |count| time((start + count) as f64));
        let mut sink_options = options.sink.clone();
        sink_options.inputs.extend_from_slice(&planned.inputs);
        sink_options.subtitles.extend(self.survey.cues(zero..end));
        if !options.split {
            sink_options.chapters.extend(self.survey.marks(zero, input.rate));
        }
        let mut sink =
            Sink::create(self.output, output, Some(feed.source.origin()), &sink_options)?;
        sink.skip_sound(delay)?;
        sink.take_notices().iter().for_each(|text| observe(Event::Notice(text)));
        Ok((planned, sink))
    }
}

/// After a signal that came before any frame was written, the whole of `resume` is left to do.
pub(crate) fn tell_if_interrupted(
    error: &Error,
    resume: Resume,
    observe: &mut dyn FnMut(Event<'_>),
) {
    if matches!(error, Error::File(featurebox_io::Error::Interrupted)) {
        observe(Event::Stopped(resume));
    }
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
