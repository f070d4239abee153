//! `featurebox plot`.

use std::io::{self, Write};
use std::path::PathBuf;

use featurebox_io::interrupt;
use featurebox_lab::plot::{self, Figure};

use super::vectors::classify;

#[derive(clap::Args)]
#[command(after_help = format!("Subjects:\n{}", plot::subject_list()))]
pub(crate) struct Args {
    /// What to measure, with the fields of its stage. Several are drawn over each other
    #[arg(value_name = "SUBJECT[:field=value,...]", required_unless_present = "fields")]
    subjects: Vec<String>,
    /// An .svg or .png picture, a .csv of the points, or - for SVG on standard output
    #[arg(short, long, value_name = "OUT", required_unless_present = "fields")]
    output: Option<PathBuf>,
    /// Draw a curve for each of these values of a field
    #[arg(long, value_name = "field=a,b,...")]
    vary: Option<String>,
    /// Replace the output if it exists
    #[arg(long)]
    force: bool,
    /// List the fields of the subject, or of every subject
    #[arg(long, conflicts_with_all = ["output", "vary"])]
    fields: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    interrupt::watch();
    let Some(output) = args.output else {
        let help = plot::subject_help(args.subjects.first().map(String::as_str));
        return Ok(write!(io::stdout(), "{}", help.map_err(classify)?)?);
    };
    let figure = Figure::measure(&args.subjects, args.vary.as_deref());
    figure.and_then(|figure| figure.write(&output, args.force)).map_err(classify)
}
