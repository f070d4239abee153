//! A model between a video file and another.

use std::path::Path;

use featurebox_io::{
    Format, Frame, Layout, Matrix, Output, Range, Scan, Sink, SinkOptions, Siting, interrupt,
};
use featurebox_models::Model;
use featurebox_models::video::{Bench, Edge, Picture};
use featurebox_pipeline::{Pipeline, Planner};

use super::bench::load_rom;
use super::clip::{Feed, convert};
use super::options::Error;
use super::stretch::{self, Stretch};
use super::video_options::{Event, VideoOptions, VideoSummary};
use crate::fault::invalid;

const VIDEO_EXTENSIONS: &[&str] = &[
    "y4m", "mkv", "mp4", "mov", "avi", "dv", "mpg", "mpeg", "ts", "m2ts", "vob", "mxf", "webm",
    "nut", "png", "ppm", "rgb", "yuv", "jpg", "jpeg",
];

/// Whether the extension of `path` is that of a video or a picture.
pub fn is_video(path: &Path) -> bool {
    has_extension(path, VIDEO_EXTENSIONS)
}

fn has_extension(path: &Path, known: &[&str]) -> bool {
    path.extension().is_some_and(|own| known.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

pub(super) fn run(
    mut model: Model,
    input: &Path,
    output: &Path,
    options: &VideoOptions,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<VideoSummary, Error> {
    check_names(input, output, options)?;
    load_rom(&mut model, options.rom.as_deref())?;
    let others = [&options.rom, &options.graphics].into_iter().flatten();
    let inputs: Vec<_> = others.map(|path| path.as_path()).chain([input]).collect();
    for path in options.trace.as_deref().into_iter().chain([output]) {
        Output::check(path, &inputs, options.force)?;
    }
    let mut feed = Feed::open(input, options)?;
    let name = input.display().to_string();
    let bench = Bench::new(model, &options.set, feed.clip()).map_err(|cause| match cause {
        featurebox_models::Error::Setting(text) => Error::Usage(text),
        _ => invalid(&name, cause).into(),
    })?;
    let traced = stretch::rows(options.trace_from, options.trace_for, bench.screen().hertz);
    if options.trace.is_some() && traced.is_empty() {
        return Err(Error::Usage("the trace would be shorter than one clock".into()));
    }

    let mut sink_options = SinkOptions::default();
    (sink_options.force, sink_options.ffmpeg) = (options.force, options.source.ffmpeg.clone());
    sink_options.inputs = inputs.iter().map(Into::into).collect();
    let shown = shown_format(&feed, &bench);
    let mut planner = Planner::new(shown, options.backend);
    planner.convert(Sink::format_for(output, shown, &sink_options)?);
    let to_file = planner.finish();
    let sink = Sink::create(output, to_file.format(), Some(feed.source.origin()), &sink_options)?;
    let create = |path| Output::create(path, &inputs, options.force);
    let mut trace = options.trace.as_deref().map(create).transpose()?;
    let stretch = trace.as_mut().map(|it| Stretch::new(it, &bench, traced.clone())).transpose()?;

    let mut run = Run { bench, stretch, to_file, sink, frames: 0, name };
    let ending = run.play(&mut feed, options, observe);
    let Run { bench, stretch, to_file, sink, frames, .. } = run;
    if let Err(cause) = ending.and(stretch.map_or(Ok(()), Stretch::finish)) {
        // The first fault is the one to report.
        _ = trace.map(Output::keep);
        return Err(match (frames > 0).then(|| sink.keep()) {
            Some(Ok(Some(kept))) => Error::VideoCutShort { cause, frames, kept },
            _ => cause.into(),
        });
    }
    if trace.is_some() && traced.start >= bench.rows() {
        let (start, rows) = (traced.start, bench.rows());
        let text =
            format!("the trace is empty: it starts at clock {start}, and the run had {rows}");
        observe(Event::Notice(&text));
    }
    sink.finish()?;
    trace.map_or(Ok(()), Output::finish)?;
    Ok(VideoSummary { rows: bench.rows(), frames, format: to_file.format() })
}

fn check_names(input: &Path, output: &Path, options: &VideoOptions) -> Result<(), Error> {
    let is_of_pins = |path| has_extension(path, &["csv", "vcd"]);
    let cause = if is_of_pins(input) {
        format!("{} is a stimulus, whose result is .csv or .vcd and not a video", input.display())
    } else if is_of_pins(output) {
        format!("a video gives a video, not {}; --trace writes its pins", output.display())
    } else if options.trace.as_deref() == Some(output) {
        "the trace and the video need a file each".into()
    } else if options.trace.as_deref().is_some_and(|it| is_video(it) || has_extension(it, &["csv"]))
    {
        "a trace is VCD, so its name should end in .vcd".into()
    } else {
        return Ok(());
    };
    Err(Error::Usage(cause))
}

fn shown_format(feed: &Feed, bench: &Bench) -> Format {
    let (clip, screen) = (*feed.source.format(), bench.screen());
    let mut format = clip.with_size(screen.width, screen.height).with_layout(Layout::Yuv444);
    (format.depth, format.range, format.siting) = (10, Range::Limited, Siting::Left);
    (format.matrix, format.rate) =
        (Some(Matrix::Bt601), clip.rate.times(screen.pictures_per_frame, 1));
    format.aspect = feed.graphics.as_ref().map_or(clip.aspect, |it| it.format().aspect);
    if screen.pictures_per_frame > 1 {
        format.scan = Scan::Progressive;
    }
    format
}

struct Run<'a> {
    bench: Bench,
    stretch: Option<Stretch<'a>>,
    to_file: Pipeline,
    sink: Sink,
    frames: u64,
    /// The input's.
    name: String,
}

impl Run<'_> {
    fn play(
        &mut self,
        feed: &mut Feed,
        options: &VideoOptions,
        observe: &mut dyn FnMut(Event<'_>),
    ) -> featurebox_io::Result<()> {
        if feed.source.format().scan == Scan::Unknown {
            observe(Event::Notice("the video gives no field order, so its top field goes first"));
        }
        observe(Event::Started(feed.source.frames()));
        let mut conversion = feed.conversion(self.bench.screen().sampling, options);
        let mut last = None;
        let ending = loop {
            let notices = [feed.source.take_notices(), self.sink.take_notices()].concat();
            notices.iter().for_each(|text| observe(Event::Notice(text)));
            interrupt::check()?;
            match feed.read(&mut conversion) {
                Ok(Some(frames)) => {
                    self.record(|bench, watch| bench.play(frames.borrow(), watch))?;
                    last = Some(frames);
                    observe(Event::Frame);
                }
                ending => break ending.map(drop),
            }
        };
        let Some(last) = last else {
            return ending.and(Err(invalid(&self.name, "it has no frame")));
        };
        self.record(|bench, watch| bench.finish(last.borrow(), watch))?;
        self.bench.notice().iter().for_each(|text| observe(Event::Notice(text)));
        ending
    }

    /// Writes the pins and the pictures of whatever `run` does to the bench.
    fn record(
        &mut self,
        run: impl FnOnce(&mut Bench, &mut dyn FnMut(Edge)) -> featurebox_models::Result<Vec<Picture>>,
    ) -> featurebox_io::Result<()> {
        let stretch = &mut self.stretch;
        let pictures = run(&mut self.bench, &mut |edge| {
            if let Some(stretch) = stretch {
                stretch.take(edge);
            }
        });
        stretch.as_mut().map_or(Ok(()), Stretch::mark)?;
        for Picture { y, u, v } in pictures.map_err(|cause| invalid(&self.name, cause))? {
            let mut frame = Frame::new(self.to_file.input_format());
            for (plane, samples) in [y, u, v].iter().enumerate() {
                frame.samples_mut(plane).copy_from_slice(samples);
            }
            self.sink.write(&convert(&mut self.to_file, frame, &self.name)?)?;
            self.frames += 1;
        }
        Ok(())
    }
}
