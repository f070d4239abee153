//! `featurebox sim`.

use std::num::NonZeroU64;
use std::path::PathBuf;

use featurebox_io::interrupt;
use featurebox_probe::sim;

use crate::exit;

#[derive(clap::Args)]
#[command(after_help = format!("Columns:\n{}", sim::all_columns()))]
pub(crate) struct Args {
    /// The chip or board, from the list below
    chip: String,
    /// VCD, or CSV with a header of pin names and one row a clock; - is standard input
    stimulus: PathBuf,
    /// The file to write: .csv or .vcd, or - for CSV
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Register fields to set before row 0; `featurebox regs` lists them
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
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Csv,
    Vcd,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let mut options = sim::Options::default();
    options.set = args.set.join(",");
    (options.rom, options.clock, options.period) = (args.rom, args.clock, args.period);
    options.force = args.force;
    options.format = args.format.map(|format| match format {
        Format::Csv => sim::Format::Csv,
        Format::Vcd => sim::Format::Vcd,
    });
    interrupt::watch();
    let summary = match sim::run_named(&args.chip, &args.stimulus, &args.output, &options) {
        Err(sim::Error::Usage(message)) => return Err(exit::usage(message)),
        result => result?,
    };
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
