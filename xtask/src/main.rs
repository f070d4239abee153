//! The workspace's chores, run as `cargo xtask TASK`.

mod bench;
mod conformance;
mod docs;
mod fit;
mod members;
mod shell;

use anyhow::Result;
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure the blocks, chips and commands beside their peers
    Bench(bench::Args),
    /// Run the checks that need reference material or other programs
    Conformance(conformance::Args),
    /// Rewrite the generated tables and pictures in docs/
    Docs(docs::Args),
    /// Fit the de-interlacer's weights again
    Fit(fit::Args),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::Conformance(args) => conformance::run(&args),
        Task::Docs(args) => docs::run(&args),
        Task::Fit(args) => fit::run(&args),
    }
}
