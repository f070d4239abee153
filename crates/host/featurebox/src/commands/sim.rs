//! `featurebox sim`.

use std::num::NonZeroU64;
use std::path::PathBuf;

use featurebox_io::interrupt;
use featurebox_io::words::counted;
use featurebox_probe::sim;

use crate::progress::Progress;
use crate::{backend, exit};

#[derive(clap::Args)]
#[command(after_help = format!("Columns:\n{}", sim::all_columns()))]
pub(crate) struct Args {
    /// The chip or board, from the list below
    chip: String,
    /// A video; or VCD, or CSV with a header of pin names and one row a clock; - is standard input
    stimulus: PathBuf,
    /// The file to write: .csv or .vcd, - for CSV, or for a video .y4m, .mkv, .png and more
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Register fields to set before row 0; `featurebox regs` lists them for each chip
    #[arg(long, value_name = "field=value,...")]
    set: Vec<String>,
    /// Firmware for the SAA4977H's 8051: Intel HEX or a binary image
    #[arg(long, value_name = "FILE")]
    rom: Option<PathBuf>,
    /// The signal of a VCD stimulus whose rising edges are the rows [default: the clock pin]
    #[arg(long, value_name = "SIGNAL")]
    clock: Option<String>,
    /// The time between the rows of a VCD stimulus without a clock, in its own units
    #[arg(long, value_name = "TIME", conflicts_with = "clock")]
    period: Option<NonZeroU64>,
    /// The output's format, whatever its extension
    #[arg(long)]
    format: Option<Format>,
    /// Replace OUT if it exists, once the new file is complete
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    video: VideoArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "For a video")]
struct VideoArgs {
    /// Also write the pins to this VCD file
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// When the trace starts: clocks from power-up, or a time such as 50ms [default: 0]
    #[arg(long, value_name = "TIME", requires = "trace")]
    trace_from: Option<sim::Time>,
    /// How long the trace lasts [default: 2ms]
    #[arg(long, value_name = "TIME", requires = "trace")]
    trace_for: Option<sim::Time>,
    /// A picture or a video for the SAF7167AHW's analog inputs and pixel port
    #[arg(long, value_name = "FILE")]
    graphics: Option<PathBuf>,
    /// The most frames to read
    #[arg(long, value_name = "COUNT")]
    frames: Option<NonZeroU64>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Csv,
    Vcd,
    Y4m,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    interrupt::watch();
    let is_named_otherwise =
        args.output.extension().is_some_and(|it| !it.eq_ignore_ascii_case("y4m"));
    match args.format {
        Some(Format::Y4m) if is_named_otherwise => {
            Err(exit::usage("--format y4m needs - or a .y4m file"))
        }
        Some(Format::Y4m) => run_video(args),
        None if sim::is_video(&args.stimulus) || sim::is_video(&args.output) => run_video(args),
        None => run_stimulus(args, None),
        Some(Format::Csv) => run_stimulus(args, Some(sim::Format::Csv)),
        Some(Format::Vcd) => run_stimulus(args, Some(sim::Format::Vcd)),
    }
}

fn run_stimulus(args: Args, format: Option<sim::Format>) -> anyhow::Result<()> {
    if args.video.trace.is_some() || args.video.graphics.is_some() || args.video.frames.is_some() {
        return Err(exit::usage(
            "--trace, --graphics and --frames are for a video, not a stimulus",
        ));
    }
    let mut options = sim::Options::default();
    options.set = args.set.join(",");
    (options.rom, options.clock, options.period) = (args.rom, args.clock, args.period);
    (options.force, options.format, options.backend) = (args.force, format, backend::chosen()?);
    let summary =
        sim::run_named(&args.chip, &args.stimulus, &args.output, &options).map_err(failure)?;
    if !summary.unknown.is_empty() {
        exit::say(format_args!(
            "warning: taken as idle where it is x: {}",
            summary.unknown.join(" ")
        ));
    }
    let idle = if summary.idle.is_empty() { "none".into() } else { summary.idle.join(" ") };
    exit::say(format_args!("rows: {}; idle pins: {idle}", summary.rows));
    Ok(())
}

fn run_video(args: Args) -> anyhow::Result<()> {
    if args.clock.is_some() || args.period.is_some() {
        return Err(exit::usage("--clock and --period are for a VCD stimulus, not a video"));
    }
    let (mut options, video) = (sim::VideoOptions::default(), args.video);
    (options.set, options.rom, options.force) = (args.set.join(","), args.rom, args.force);
    (options.graphics, options.trace) = (video.graphics, video.trace);
    options.trace_from = video.trace_from.unwrap_or(options.trace_from);
    options.trace_for = video.trace_for.unwrap_or(options.trace_for);
    (options.source.frames, options.backend) = (video.frames.map(u64::from), backend::chosen()?);
    let mut progress = Progress::hidden();
    let mut observe = |event: sim::Event| match event {
        sim::Event::Started(frames) => progress = Progress::frames(frames),
        sim::Event::Frame => progress.advance(),
        sim::Event::Notice(text) => progress.say(text),
        _ => {}
    };
    let summary = sim::run_video(&args.chip, &args.stimulus, &args.output, &options, &mut observe);
    drop(progress);
    let sim::VideoSummary { rows, frames, format, .. } = summary.map_err(failure)?;
    exit::say(format_args!("rows: {rows}; wrote {} of {format}", counted(frames, "frame")));
    Ok(())
}

/// Gives an error its exit status.
fn failure(error: sim::Error) -> anyhow::Error {
    match error {
        sim::Error::Usage(_) | sim::Error::File(featurebox_io::Error::Unsupported { .. }) => {
            exit::usage(error)
        }
        _ => error.into(),
    }
}
