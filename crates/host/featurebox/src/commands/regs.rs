//! `featurebox regs`.

use std::io::{self, Write};

use featurebox_probe::{Chip, regs};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// saa7158, saa4977h, saa5252 or saf7167ahw
    chip: Chip,
    /// How to print the table
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Markdown,
    Json,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let table = match args.format {
        Format::Text => regs::text(args.chip),
        Format::Markdown => regs::markdown(args.chip),
        Format::Json => regs::json(args.chip),
    };
    Ok(io::stdout().write_all(table.as_bytes())?)
}
