//! The workspace's chores, run as `cargo xtask TASK`.

mod bench;
mod conformance;
mod cross;
mod docs;
mod fit;
mod footprint;
mod members;
mod shell;
mod web;

use std::ffi::OsString;

use anyhow::Result;
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure the blocks, chips and commands beside their peers
    Bench(bench::Args),
    /// Check the product against other programs, other targets, its release and real files
    Conformance(conformance::Args),
    /// Rewrite the generated tables and pictures in docs/
    Docs(docs::Args),
    /// Fit the motion-adaptive de-interlacer's weights again
    Fit(fit::Args),
    /// Fit the weights of the motion-compensated de-interlacer and noise reducer again
    #[command(disable_help_flag = true)]
    FitMotion {
        #[arg(allow_hyphen_values = true, trailing_var_arg = true)]
        args: Vec<OsString>,
    },
    /// Measure each block's flash, state and stack on Cortex-M, and rewrite them in its README
    Footprint,
    /// Build the browser page, and serve it to this machine alone
    Web(web::Args),
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::Conformance(args) => conformance::run(&args),
        Task::Docs(args) => docs::run(&args),
        Task::Fit(args) => fit::run(&args),
        Task::FitMotion { args } => fit::motion(&args),
        Task::Footprint => footprint::run(),
        Task::Web(args) => web::run(&args),
    }
}
