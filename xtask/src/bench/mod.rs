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
use ffmpeg::Ffmpeg;
use pictures::Clip;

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
    /// Criterion's time for each benchmark.
    seconds: f64,
    /// Runs of each command.
    runs: usize,
    /// Frames of 720x576 for a whole process. The larger size has a fifth as many.
    frames: usize,
    /// Frames of the caption clip.
    caption_frames: usize,
}

const FULL: Effort =
    Effort { name: "full", seconds: 0.4, runs: 3, frames: 500, caption_frames: 9000 };
const QUICK: Effort =
    Effort { name: "quick", seconds: 0.04, runs: 1, frames: 100, caption_frames: 1800 };

pub(crate) fn run(args: &Args) -> Result<()> {
    let effort = if args.quick { QUICK } else { FULL };
    fs::create_dir_all(shell::target_dir())?;
    let scratch = tempfile::tempdir_in(shell::target_dir())?;
    let clips = Clip::prepare(&args.dir, scratch.path(), effort)?;
    let speeds = blocks::measure(scratch.path(), effort, args.only.as_deref())?;
    if args.only.is_some() {
        return Ok(());
    }

    let program = shell::featurebox()?;
    let ffmpegs = [Some("ffmpeg".into()), args.newer_ffmpeg.clone()].map(|it| Ffmpeg::find(it?));
    let bench = commands::Bench { program, clips: &clips, ffmpegs: &ffmpegs, effort };
    let mut comparisons = targets::compare(&speeds, &bench)?;
    comparisons.extend(bench.whole_processes()?);
    comparisons.push(bench.captions(&args.dir, scratch.path())?);
    let scaling = bench.scaling()?;

    let path = args.output.clone().unwrap_or_else(|| shell::root().join("docs/benchmarks.md"));
    let chart = path.with_extension("svg");
    let text = report::write(&bench, &chart, &comparisons, &speeds, &scaling);
    fs::write(&chart, chart::draw(&comparisons))?;
    fs::write(&path, &text)?;
    println!("{text}\nwrote {}", path.display());
    Ok(())
}
