//! `cargo xtask bench`: the criterion benchmarks and their peers in one run, written up as a report.

mod blocks;
mod chart;
mod commands;
mod ffmpeg;
mod pictures;
mod report;
mod targets;
mod timing;

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::shell;
use blocks::Speeds;
use ffmpeg::Ffmpeg;
use pictures::Clip;
use timing::Stopwatch;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder of reference material, with video/ and captions/ in it
    #[arg(default_value = "../shared")]
    dir: PathBuf,
    /// Shorter runs, which take about a minute in all
    #[arg(long)]
    quick: bool,
    /// A newer ffmpeg, to show beside the one on the search path
    #[arg(long, value_name = "PROGRAM", env = "FEATUREBOX_NEWER_FFMPEG")]
    newer_ffmpeg: Option<PathBuf>,
    /// Run only the criterion benchmarks that match this regular expression, and write no report
    #[arg(long, value_name = "REGEX")]
    only: Option<String>,
    /// The report. Its chart goes beside it [default: docs/benchmarks.md]
    #[arg(short, long)]
    output: Option<PathBuf>,
}

/// How long and how often things are measured.
#[derive(Clone, Copy)]
struct Effort {
    name: &'static str,
    /// Criterion's time for each benchmark in a round.
    seconds: f64,
    /// Times that everything is measured. A slow spell on a shared machine spoils only some.
    rounds: usize,
    /// Frames of 720x576 for a whole process. The larger size has a fifth as many.
    frames: usize,
    /// Frames of the caption clip.
    caption_frames: usize,
}

const FULL: Effort =
    Effort { name: "full", seconds: 0.1, rounds: 5, frames: 500, caption_frames: 9000 };
const QUICK: Effort =
    Effort { name: "quick", seconds: 0.04, rounds: 1, frames: 100, caption_frames: 1800 };

pub(crate) fn run(args: &Args) -> Result<()> {
    let effort = if args.quick { QUICK } else { FULL };
    fs::create_dir_all(shell::target_dir())?;
    let scratch = tempfile::tempdir_in(shell::target_dir())?;
    let clips = Clip::prepare(&args.dir, scratch.path(), effort)?;
    let mut speeds = Speeds::default();
    if args.only.is_some() {
        return speeds.measure(scratch.path(), effort, args.only.as_deref());
    }

    let program = shell::featurebox()?;
    let ffmpegs = [Some("ffmpeg".into()), args.newer_ffmpeg.clone()].map(|it| Ffmpeg::find(it?));
    let stopwatch = Stopwatch::default();
    let mut bench =
        commands::Bench { program, clips: &clips, ffmpegs: &ffmpegs, effort, stopwatch };
    let tape = pictures::caption_clip(&args.dir, scratch.path(), effort.caption_frames);
    let tape = tape.inspect_err(|error| eprintln!("no caption clip: {error:#}")).ok();
    let long = scratch.path().join("long.y4m");
    clips[0].write(&long, 10 * effort.frames)?;

    // Each round's figures are the best so far.
    let (mut comparisons, mut scaling) = Default::default();
    for round in 1..=effort.rounds {
        eprintln!("round {round} of {}", effort.rounds);
        bench.stopwatch.round = round;
        speeds.measure(scratch.path(), effort, None)?;
        comparisons = targets::compare(&speeds, &bench)?;
        comparisons.extend(bench.whole_processes()?);
        comparisons.push(bench.captions(tape.as_deref())?);
        scaling = bench.scaling(&long)?;
    }

    let path = args.output.clone().unwrap_or_else(|| shell::root().join("docs/benchmarks.md"));
    let chart = path.with_extension("svg");
    let text = report::write(&bench, &chart, &comparisons, &speeds, &scaling);
    fs::write(&chart, chart::draw(&comparisons))?;
    fs::write(&path, &text)?;
    println!("{text}\nwrote {}", path.display());
    Ok(())
}
