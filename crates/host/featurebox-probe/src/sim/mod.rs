//! Clocking a stimulus file through a chip or a board, pin by pin.
//!
//! Output row n holds the outputs just before the edge that takes input row n, so the two files have
//! the same number of rows. A pin that the stimulus leaves out idles.

mod bench;
mod dump;
mod options;
mod stimulus;
mod table;
mod trace;

use std::path::Path;

use featurebox_models::{CATALOGUE, Entry, Kind, Model};
pub use options::{Error, Format, Options, Summary};
use stimulus::Pins;

use crate::chip::Chip;

/// Runs `stimulus`, which is CSV or VCD, through `chip`, and writes its outputs to `output`.
pub fn run(
    chip: Chip,
    stimulus: &Path,
    output: &Path,
    options: &Options,
) -> Result<Summary, Error> {
    run_named(chip.name(), stimulus, output, options)
}

/// As [`run`], for the chip or board of the catalogue that is called `name`.
pub fn run_named(
    name: &str,
    stimulus: &Path,
    output: &Path,
    options: &Options,
) -> Result<Summary, Error> {
    let Some(entry) = entries().find(|entry| entry.name().eq_ignore_ascii_case(name)) else {
        let names = Vec::from_iter(entries().map(Entry::name)).join(", ");
        return Err(Error::Usage(format!("there is no chip or board `{name}`; they are {names}")));
    };
    bench::run(at_reset(entry), stimulus, output, options)
}

/// A chip's clock and columns, as lines for a help text.
pub fn columns(chip: Chip) -> String {
    describe(chip.entry())
}

/// The [`columns`] of every chip and board.
pub fn all_columns() -> String {
    entries().map(describe).collect()
}

fn entries() -> impl Iterator<Item = &'static Entry> {
    CATALOGUE.iter().filter(|entry| entry.kind() != Kind::Block)
}

fn at_reset(entry: &Entry) -> Model {
    Model::new(entry.name()).expect("the defaults are valid")
}

fn describe(entry: &Entry) -> String {
    let (name, pins) = (entry.name(), Pins::of(&at_reset(entry)));
    let (clock, inputs, outputs) = (pins.clock, pins.input_names(), pins.outputs.join(" "));
    format!("  {name}, a row for each cycle of {clock}\n    in:  {inputs}\n    out: {outputs}\n")
}
