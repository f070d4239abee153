//! The `featurebox` command line: arguments, messages and progress.

mod backend;
mod commands;
mod continuation;
mod exit;
mod progress;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

use commands::{bus, cadence, captions, completions, demo, plot, regs, sim, vectors, video};
use continuation::Continuation;

/// Restore interlaced video, recover captions and simulate four Philips TV chips
#[derive(Parser)]
#[command(name = "featurebox", version, after_help = exit::HELP)]
enum Command {
    /// Draw a test card, run it through the pipeline and write before and after
    Demo(demo::Args),
    /// Restore a video, or run it through stages and chips
    Video(video::Args),
    /// Report which parts of a video are film, and check its field order
    Cadence(cadence::Args),
    /// Recover closed captions from a tape capture or a caption file
    Captions(captions::Args),
    /// Decode a logic-analyser capture into named register settings
    Bus(bus::Args),
    /// Clock a stimulus file or a video through a chip or a board, pin by pin
    Sim(sim::Args),
    /// Write test vectors for a block, or check a design against them
    Vectors(vectors::Args),
    /// List a chip's register fields
    Regs(regs::Args),
    /// Plot a block's measured response
    Plot(plot::Args),
    /// Print a shell's completion script
    Completions(completions::Args),
}

fn main() -> ExitCode {
    let mut program = Command::command();
    let matches = program.get_matches_mut();
    let again = Continuation::new(&program, &matches);
    exit::report(match Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()) {
        Command::Demo(args) => demo::run(args),
        Command::Video(args) => video::run(args, again),
        Command::Cadence(args) => cadence::run(args),
        Command::Captions(args) => captions::run(args, again),
        Command::Bus(args) => bus::run(args),
        Command::Sim(args) => sim::run(args),
        Command::Vectors(args) => vectors::run(args),
        Command::Regs(args) => regs::run(args),
        Command::Plot(args) => plot::run(args),
        Command::Completions(args) => completions::run(args),
    })
}
