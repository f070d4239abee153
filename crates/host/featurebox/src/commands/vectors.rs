//! `featurebox vectors`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use featurebox_io::interrupt;
use featurebox_lab::vectors::{self, CheckOptions, Format, Options, Set, StimulusOptions};

use crate::exit;

const SECOND_SET: &str = "which reaches clamps that the default settings do not";

#[derive(clap::Args)]
#[command(
    override_usage = "featurebox vectors BLOCK[:field=value,...] -o DIR [OPTIONS]\n       \
                      featurebox vectors BLOCK[:field=value,...] --stimulus FILE -o DIR [OPTIONS]\n       \
                      featurebox vectors DIR --check FILE [OPTIONS]",
    after_help = format!("Blocks:\n{}", vectors::block_list()),
    group = clap::ArgGroup::new("file").args(["stimulus", "check"])
)]
pub(crate) struct Args {
    /// The block and its settings. With --check, a folder of vectors serves too
    #[arg(value_name = "BLOCK", required_unless_present_any = ["fields", "check"])]
    block: Option<PathBuf>,
    /// The folder to write into, or with --check the folder to compare with
    #[arg(short, long, value_name = "DIR", required_unless_present_any = ["fields", "check"])]
    output: Option<PathBuf>,
    /// The seed of the random rows [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The number of rows [default: the block's usual number, or all of --stimulus]
    #[arg(long, visible_alias = "count", value_name = "N")]
    rows: Option<u64>,
    /// Take the inputs from this file: CSV, hex words, VCD, or a picture or a video's first frame
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "fields"])]
    stimulus: Option<PathBuf>,
    /// Replace older vectors
    #[arg(long, conflicts_with = "check")]
    force: bool,
    /// List the fields of the block, or of every block
    #[arg(long, conflicts_with_all = ["output", "check"])]
    fields: bool,
    /// Compare a design's output with the vectors: hex words, CSV or VCD
    #[arg(long, value_name = "FILE", help_heading = "Checking")]
    check: Option<PathBuf>,
    /// The design's latency, if it is meant to differ from the block's
    #[arg(long, value_name = "CLOCKS", requires = "check", help_heading = "Checking")]
    latency: Option<u32>,
    /// Clocks in the file before the first input, such as those of a reset
    #[arg(long, value_name = "CLOCKS", requires = "file", help_heading = "Reading a file")]
    skip: Option<u32>,
    /// The clock of a VCD [default: clk or clock]
    #[arg(long, value_name = "NAME", requires = "file", help_heading = "Reading a file")]
    clock: Option<String>,
    /// hex, csv or vcd, if the file's extension does not say
    #[arg(long, requires = "file", help_heading = "Reading a file")]
    format: Option<Format>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    interrupt::watch();
    let mut options = Options::default();
    (options.seed, options.rows) = (args.seed, args.rows);
    let spec = args.block.as_ref().map(|block| block.to_string_lossy());
    match (&args.check, &args.output, spec) {
        (Some(file), folder, spec) => {
            let set = match (folder, &args.block) {
                (Some(folder), _) => Set::of_folder_with(folder, spec.as_deref(), &options),
                (None, Some(name)) => Set::named(name, &options),
                (None, None) => {
                    return Err(exit::usage("name the folder of vectors to check against"));
                }
            };
            let mut options = CheckOptions::default();
            (options.latency, options.skip) = (args.latency, args.skip.unwrap_or(0));
            (options.clock, options.format) = (args.clock, args.format);
            check(&set.map_err(classify)?, file, &options)?;
        }
        (None, Some(folder), Some(spec)) => {
            let set = match &args.stimulus {
                Some(file) => {
                    let mut options = StimulusOptions::default();
                    (options.rows, options.skip) = (args.rows, args.skip.unwrap_or(0));
                    (options.clock, options.format) = (args.clock, args.format);
                    Set::of_stimulus(&spec, file, &options)
                }
                None => Set::of_block(&spec, &options),
            };
            write(&set.map_err(classify)?, folder, args.force)?;
        }
        (None, _, spec) => {
            write!(io::stdout(), "{}", vectors::block_help(spec.as_deref()).map_err(classify)?)?
        }
    }
    Ok(())
}

fn write(set: &Set, folder: &Path, force: bool) -> anyhow::Result<()> {
    set.write(folder, force).map_err(classify)?;
    exit::say(format_args!("wrote {}: {set}", folder.display()));
    if let Some(spec) = set.clamp_set() {
        let second = folder.join("clamps");
        exit::say(format_args!("wrote {}: {spec}, {SECOND_SET}", second.display()));
    }
    Ok(())
}

fn check(set: &Set, file: &Path, options: &CheckOptions) -> anyhow::Result<()> {
    let verdict = set.check(file, options).map_err(classify)?;
    verdict.warnings().iter().for_each(|warning| exit::say(format_args!("warning: {warning}")));
    anyhow::ensure!(verdict.passed(), "{verdict}");
    exit::say(verdict);
    if let Some(spec) = set.clamp_set() {
        exit::say(format_args!("also check the set of {spec}, {SECOND_SET}"));
    }
    Ok(())
}

/// Gives bad usage its exit status.
pub(super) fn classify(error: featurebox_lab::Error) -> anyhow::Error {
    match error {
        featurebox_lab::Error::Usage(message) => exit::usage(message),
        other => other.into(),
    }
}
