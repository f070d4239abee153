//! Clocking a stimulus file or a video through a chip or a board, pin by pin.
//!
//! Output row n holds the outputs just before the edge that takes input row n, so the two files have
//! the same number of rows. A pin that the stimulus leaves out idles.

mod bench;
mod clip;
mod dump;
mod options;
mod stimulus;
mod stretch;
mod table;
mod trace;
mod video;
mod video_options;

use std::path::Path;

use featurebox_models::{CATALOGUE, Entry, Kind, Model};
pub use options::{Error, Format, Options, Summary};
use stimulus::Pins;
pub use stretch::Time;
pub use video::is_video;
pub use video_options::{Event, VideoOptions, VideoSummary};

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
    bench::run(named(name)?.with_backend(options.backend), stimulus, output, options)
}

/// Sends the video `input` to the pins of the chip or board called `name`, and writes what its output
/// pins show to the video `output`. It tells `observe` as it goes.
pub fn run_video(
    name: &str,
    input: &Path,
    output: &Path,
    options: &VideoOptions,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<VideoSummary, Error> {
    video::run(named(name)?.with_backend(options.backend), input, output, options, observe)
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

fn named(name: &str) -> Result<Model, Error> {
    let entry = entries().find(|entry| entry.name().eq_ignore_ascii_case(name));
    entry.map(at_reset).ok_or_else(|| {
        let names = Vec::from_iter(entries().map(Entry::name)).join(", ");
        Error::Usage(format!("there is no chip or board `{name}`; they are {names}"))
    })
}

fn at_reset(entry: &Entry) -> Model {
    Model::new(entry.name()).expect("the defaults are valid")
}

fn describe(entry: &Entry) -> String {
    let (name, pins) = (entry.name(), Pins::of(&at_reset(entry)));
    let (clock, inputs, outputs) = (pins.clock, pins.input_names(), pins.outputs.join(" "));
    format!("  {name}, a row for each cycle of {clock}\n    in:  {inputs}\n    out: {outputs}\n")
}
