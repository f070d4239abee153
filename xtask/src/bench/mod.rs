//! `cargo xtask bench`: the criterion benchmarks and their peers in one run, written up as a report.

mod args;
mod baseline;
mod chart;
mod commands;
mod comparison;
mod ffmpeg;
mod motion;
mod pictures;
mod repairs;
mod report;
mod selection;
mod speeds;
mod suites;
mod targets;
mod timing;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::shell;
pub(crate) use args::Args;
use args::Plan;
use baseline::Baseline;
use commands::Bench;
use pictures::Clip;
use report::Results;
use speeds::Speeds;
use suites::Suites;
use timing::Stopwatch;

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
    Effort { name: "full", seconds: 0.06, rounds: 3, frames: 500, caption_frames: 9000 };
const QUICK: Effort =
    Effort { name: "quick", seconds: 0.03, rounds: 1, frames: 100, caption_frames: 1800 };

/// Times that a benchmark is measured again before it is reported as slower than its baseline.
const RETRIES: usize = 3;

pub(crate) fn run(args: &Args) -> Result<()> {
    let plan = Plan::new(args)?;
    fs::create_dir_all(shell::target_dir())?;
    let scratch = tempfile::tempdir_in(shell::target_dir())?;
    let results = measure(&plan, scratch.path())?;

    let chart = plan.report.with_extension("svg");
    let drawing = chart::draw(&results.comparisons);
    let text = report::write(&plan, &results, drawing.is_some().then_some(&chart));
    // The figures are printed first, so that a file that cannot be written does not lose them.
    println!("{text}");
    drawing.map_or(Ok(()), |drawing| write(&chart, &drawing))?;
    write(&plan.report, &text)?;
    if let Some(path) = &plan.save_baseline {
        write(path, &Baseline::new(report::cpu(), results.speeds).to_json()?)?;
    }
    Ok(())
}

fn measure(plan: &Plan, scratch: &Path) -> Result<Results> {
    let Plan { selection, effort, .. } = plan;
    let suites = Suites::build(&selection.crates, scratch, *effort)?;
    let program = (selection.video || selection.captions).then(shell::featurebox).transpose()?;
    let clips = Clip::prepare(&plan.selection, &plan.effort, plan.footage.as_ref(), scratch)?;
    let mut bench = Bench { plan, clips: &clips, stopwatch: Stopwatch::default() };

    let unbroken =
        selection.video.then(|| motion::Clips::new(effort.frames / 10, scratch)).transpose()?;
    let tapes = program.as_ref().filter(|_| selection.video);
    let tapes = tapes.map(|it| repairs::Tapes::new(it, effort.frames, scratch)).transpose()?;
    let (mut motion, mut repairs) = (Vec::new(), Vec::new());

    // Each round's figures are the best so far.
    let (mut speeds, mut comparisons, mut scaling) = (Speeds::default(), Vec::new(), Vec::new());
    for round in 1..=effort.rounds {
        eprintln!("round {round} of {}", effort.rounds);
        bench.stopwatch.round = round;
        suites.run_all(&mut speeds)?;
        for clip in clips.iter().filter(|clip| clip.is_real) {
            suites.run_on(clip, targets::jobs(), &mut speeds)?;
        }
        comparisons = targets::compare(&speeds, &bench)?;
        if let Some((program, unbroken)) = program.as_ref().zip(unbroken.as_ref()) {
            comparisons.extend(bench.whole_processes(program)?);
            scaling = bench.scaling(program)?;
            motion = unbroken.measure(&bench, program)?;
        }
        if let Some((program, tapes)) = program.as_ref().zip(tapes.as_ref()) {
            repairs = tapes.measure(&bench, program)?;
        }
        if let Some(program) = program.as_ref().filter(|_| selection.captions) {
            comparisons.push(bench.captions(program)?);
        }
    }
    if let Some(baseline) = &plan.baseline {
        for _ in 0..RETRIES {
            let slower = baseline.compare(&speeds).slower;
            suites.run_again(slower.iter().map(|change| &change.now), &mut speeds)?;
        }
    }
    let columns = clips.iter().map(Clip::name).collect();
    Ok(Results { columns, speeds, comparisons, scaling, motion, repairs })
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))?;
    eprintln!("wrote {}", path.display());
    Ok(())
}
