//! `featurebox video`.

mod args;

use std::io::{self, Write};
use std::path::{Path, is_separator};

use featurebox_io::{FieldOrder, Scan, Sink, interrupt};
use featurebox_video::{Error, Event, Options, Resume};

pub(crate) use self::args::Args;
use crate::continuation::Continuation;
use crate::exit;
use crate::progress::Progress;

pub(crate) fn run(args: Args, again: Continuation) -> anyhow::Result<()> {
    let Some(output) = &args.output else {
        let help = featurebox_video::stage_help(args.help_stages.flatten().as_deref());
        return Ok(io::stdout().write_all(help.map_err(failure)?.as_bytes())?);
    };
    let options = args.options()?;
    interrupt::watch();
    let is_folder = output.to_string_lossy().ends_with(is_separator)
        || output != Path::new("-") && output.is_dir();
    match (&args.inputs[..], &args.ext) {
        _ if is_folder => shelf(&args, output, &options),
        ([input], None) => tape(input, output, &options, args.quiet, again),
        ([_], Some(_)) => Err(exit::usage("--ext is for a folder, as in -o FOLDER/")),
        _ => Err(exit::usage("several inputs need a folder, as in -o FOLDER/")),
    }
}

fn tape(
    input: &Path,
    output: &Path,
    options: &Options,
    quiet: bool,
    again: Continuation,
) -> anyhow::Result<()> {
    let (mut progress, mut resume) = (Progress::hidden(), None);
    let summary = featurebox_video::run(input, output, options, &mut |event| match event {
        Event::Stopped(how) => resume = Some(how),
        _ => show(event, &mut progress, quiet),
    });
    drop(progress);
    let summary = summary.map_err(|error| match resume {
        Some(resume) => interruption(error, resume, output, options, again),
        None => failure(error),
    })?;
    if !quiet {
        exit::say(format_args!("wrote {summary}"));
    }
    Ok(())
}

fn shelf(args: &Args, folder: &Path, options: &Options) -> anyhow::Result<()> {
    let extension = args.ext.as_deref().unwrap_or(if args.access { "mp4" } else { "mkv" });
    let (extension, mut progress) = (extension.trim_start_matches('.'), Progress::hidden());
    let mut observe = |event: Event<'_>| show(event, &mut progress, args.quiet);
    let report =
        featurebox_video::run_shelf(&args.inputs, folder, extension, options, &mut observe);
    drop(progress);
    let report = report.map_err(failure)?;
    if !args.quiet {
        exit::say(format_args!("\n{report}"));
    }
    let totals = report.totals();
    match (report.is_complete(), interrupt::check()) {
        (true, _) if args.quiet => {}
        (true, _) => exit::say(totals),
        (false, Ok(())) => anyhow::bail!(totals),
        (false, Err(_)) => {
            let advice = if args.force { " without --force" } else { "" };
            anyhow::bail!("{totals}; to go on, run the command again{advice}")
        }
    }
    Ok(())
}

fn show(event: Event<'_>, progress: &mut Progress, quiet: bool) {
    match event {
        Event::Damage(text) | Event::Failed(text) => progress.say(format_args!("error: {text}")),
        _ if quiet => {}
        Event::Tape(input) => {
            *progress = Progress::hidden();
            progress.say(format_args!("== {}", input.display()));
        }
        Event::Started(frames) => *progress = Progress::frames(frames),
        Event::Frame => progress.advance(),
        Event::Notice(text) => progress.say(text),
        _ => {}
    }
}

/// The error of an interrupted run, with the command that continues it.
fn interruption(
    mut error: Error,
    resume: Resume,
    output: &Path,
    options: &Options,
    mut again: Continuation,
) -> anyhow::Error {
    let mut has_file = false;
    if let Error::CutShort { kept, resume: hint, .. } = &mut error {
        (has_file, *hint) = (kept.is_some(), None);
    }
    if Sink::is_series(output) {
        again.set("first-number", resume.first_number);
    } else if has_file || options.split {
        again.rename(&["output"]);
    }
    again.number(&["report"]);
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
