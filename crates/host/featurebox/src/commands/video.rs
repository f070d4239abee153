//! `featurebox video`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use featurebox_io::ffmpeg::Ffmpeg;
use featurebox_io::{FieldOrder, Layout, Scan, Sink, interrupt};
use featurebox_video::{Error, Event, Options, Preset, Resume, StageSpec};

use crate::continuation::Continuation;
use crate::progress::Progress;
use crate::{backend, exit};

#[derive(clap::Args)]
#[command(after_help = stages_and_where_to_look())]
#[command(override_usage = "featurebox video [OPTIONS] <IN> -o <OUT> [-- <ENCODER OPTIONS>...]")]
pub(crate) struct Args {
    /// The video to read: Y4M, anything that ffmpeg reads, or - for Y4M on standard input
    #[arg(value_name = "IN", required_unless_present = "help_stages")]
    input: Option<PathBuf>,
    /// The file to write: .y4m, .mkv, .mp4, .png, .ppm, .rgb and more, or - for Y4M
    #[arg(short, long, value_name = "OUT", required_unless_present = "help_stages")]
    output: Option<PathBuf>,
    /// A named list of stages [default: restore]
    #[arg(long, value_name = "NAME", conflicts_with = "stages")]
    preset: Option<Preset>,
    /// A stage, in place of a preset; repeat it for more, in order
    #[arg(short, long = "stage", value_name = "STAGE[:field=value,...]")]
    stages: Vec<StageSpec>,
    /// How the input is scanned, whatever its flags and pictures say
    #[arg(long, value_name = "ORDER")]
    field_order: Option<Order>,
    /// Put the input on the left of the result
    #[arg(long)]
    compare: bool,
    /// Keep the rows and columns that the input's container says are not to be shown
    #[arg(long)]
    no_crop: bool,
    /// The first input frame to read, counted from 0
    #[arg(long, value_name = "FRAME", default_value_t = 0)]
    start: u64,
    /// The most input frames to read
    #[arg(long, value_name = "COUNT")]
    frames: Option<u64>,
    /// The number in the first picture's name, where each frame gets a file of its own
    #[arg(long, value_name = "N", default_value_t = 0)]
    first_number: u64,
    /// Frames to work on at once; the output is the same for any number [default: the cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// The output's chroma format [default: 420 in .mp4, otherwise what the last stage gives]
    #[arg(long, value_name = "FORMAT")]
    chroma: Option<Chroma>,
    /// The ffmpeg program or its folder [default: FEATUREBOX_FFMPEG, or the search path]
    #[arg(long, value_name = "PATH")]
    ffmpeg: Option<PathBuf>,
    /// Replace OUT if it exists, once the new file is complete
    #[arg(long)]
    force: bool,
    /// Print no notices and no progress bar, only errors
    #[arg(short, long)]
    quiet: bool,
    /// List the fields of one stage, or of all, with their defaults
    #[arg(long, value_name = "STAGE", exclusive = true)]
    help_stages: Option<Option<String>>,
    /// Output options for ffmpeg, which override ours, as in: -- -crf 20
    #[arg(last = true, value_name = "ENCODER OPTIONS")]
    encoder: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Order {
    Tff,
    Bff,
    Progressive,
}

#[derive(Clone, Copy, ValueEnum)]
enum Chroma {
    #[value(name = "411", alias = "4:1:1")]
    Yuv411,
    #[value(name = "420", alias = "4:2:0")]
    Yuv420,
    #[value(name = "422", alias = "4:2:2")]
    Yuv422,
    #[value(name = "444", alias = "4:4:4")]
    Yuv444,
    Mono,
}

fn stages_and_where_to_look() -> String {
    let list = featurebox_video::stage_list();
    format!(
        "{list}\n--help-stages lists each stage's fields. FEATUREBOX_BACKEND forces a SIMD level."
    )
}

impl Args {
    fn options(&self) -> anyhow::Result<Options> {
        let mut options = Options::new(match self.stages.is_empty() {
            true => self.preset.unwrap_or_default().stages()?,
            false => self.stages.clone(),
        });
        options.scan = self.field_order.map(|order| match order {
            Order::Tff => Scan::Interlaced(FieldOrder::TopFirst),
            Order::Bff => Scan::Interlaced(FieldOrder::BottomFirst),
            Order::Progressive => Scan::Progressive,
        });
        options.compare = self.compare;
        options.threads = self.threads.unwrap_or(options.threads);
        options.backend = backend::chosen()?;
        options.source.start = self.start;
        options.source.uncropped = self.no_crop;
        options.source.frames = self.frames;
        options.source.ffmpeg = Ffmpeg::new(self.ffmpeg.clone());
        options.sink.ffmpeg = options.source.ffmpeg.clone();
        options.sink.first_number = self.first_number;
        options.sink.force = self.force;
        options.sink.encoder.clone_from(&self.encoder);
        options.sink.chroma = self.chroma.map(|chroma| match chroma {
            Chroma::Yuv411 => Layout::Yuv411,
            Chroma::Yuv420 => Layout::Yuv420,
            Chroma::Yuv422 => Layout::Yuv422,
            Chroma::Yuv444 => Layout::Yuv444,
            Chroma::Mono => Layout::Mono,
        });
        Ok(options)
    }
}

pub(crate) fn run(args: Args, again: Continuation) -> anyhow::Result<()> {
    let (Some(input), Some(output)) = (&args.input, &args.output) else {
        let help = featurebox_video::stage_help(args.help_stages.flatten().as_deref());
        return Ok(io::stdout().write_all(help.map_err(failure)?.as_bytes())?);
    };
    let options = args.options()?;
    interrupt::watch();
    let (mut progress, mut resume) = (Progress::hidden(), None);
    let summary = featurebox_video::run(input, output, &options, &mut |event| match event {
        Event::Stopped(how) => resume = Some(how),
        Event::Damage(text) => progress.say(format_args!("error: {text}")),
        _ if args.quiet => {}
        Event::Started(frames) => progress = Progress::frames(frames),
        Event::Frame => progress.advance(),
        Event::Notice(text) => progress.say(text),
        _ => {}
    });
    drop(progress);
    let summary = summary.map_err(|error| match resume {
        Some(resume) => interruption(error, resume, output, again),
        None => failure(error),
    })?;
    if !args.quiet {
        exit::say(format_args!("wrote {summary}"));
    }
    Ok(())
}

/// The error of an interrupted run, with the command that continues it.
fn interruption(
    mut error: Error,
    resume: Resume,
    output: &Path,
    mut again: Continuation,
) -> anyhow::Error {
    let mut has_file = false;
    if let Error::CutShort { kept, resume: hint, .. } = &mut error {
        (has_file, *hint) = (kept.is_some(), None);
    }
    if Sink::is_series(output) {
        again.set("first-number", resume.first_number);
    } else if has_file {
        again.rename(&["output"]);
    }
    again.set("start", resume.start);
    resume.frames.into_iter().for_each(|frames| again.set("frames", frames));
    match resume.scan {
        Some(Scan::Interlaced(FieldOrder::TopFirst)) => again.set("field-order", "tff"),
        Some(Scan::Interlaced(FieldOrder::BottomFirst)) => again.set("field-order", "bff"),
        Some(Scan::Progressive) => again.set("field-order", "progressive"),
        Some(Scan::Unknown) | None => {}
    }
    again.after(error)
}

/// Gives an error its exit status.
pub(crate) fn failure(error: Error) -> anyhow::Error {
    if error.is_usage() { exit::usage(error) } else { error.into() }
}
