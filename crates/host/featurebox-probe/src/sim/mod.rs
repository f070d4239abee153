//! Clocking a stimulus file through a chip, pin by pin.
//!
//! Output row n holds the outputs just before the edge that takes input row n, so the two files have
//! the same number of rows. A pin that the stimulus leaves out idles.

mod bench;
mod chips;
mod model;
mod stimulus;
mod trace;

use std::num::NonZeroU64;
use std::path::{Path, PathBuf};

use crate::Chip;
pub use trace::Format;

/// How to set up a chip, and how to read and write its files.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// A list of `field=value`, applied over the reset values before row 0.
    pub set: String,
    /// Firmware for the SAA4977H's 8051.
    pub rom: Option<PathBuf>,
    /// The signal of a VCD stimulus whose rising edges are the rows, if not the chip's clock pin.
    pub clock: Option<String>,
    /// The time between the rows of a VCD stimulus without a clock, in its own units.
    pub period: Option<NonZeroU64>,
    /// The output's format, whatever its extension.
    pub format: Option<Format>,
    /// Whether an existing output may be replaced.
    pub force: bool,
}

/// What a complete simulation did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// How many clocks were run.
    pub rows: u64,
    /// The inputs that the stimulus left out.
    pub idle: Vec<&'static str>,
    /// The inputs that were `x` in some row, and idled there.
    pub unknown: Vec<&'static str>,
}

/// Why a simulation did not reach its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option that is wrong whatever the stimulus.
    #[error("{0}")]
    Usage(String),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] featurebox_io::Error),
    /// A fault or a signal ended the run.
    #[error("{} holds only the rows before a fault", kept.display())]
    CutShort {
        /// The fault.
        #[source]
        cause: featurebox_io::Error,
        /// The file with the rows before it.
        kept: PathBuf,
    },
}

/// Runs `stimulus`, which is CSV or VCD, through `chip`, and writes its outputs to `output`.
pub fn run(
    chip: Chip,
    stimulus: &Path,
    output: &Path,
    options: &Options,
) -> Result<Summary, Error> {
    if options.rom.is_some() && chip != Chip::Saa4977h {
        return Err(Error::Usage(format!(
            "--rom is for the saa4977h; the {chip} runs no firmware"
        )));
    }
    (chips::find(chip).run)(chip.name(), stimulus, output, options)
}

/// A chip's clock and columns, as lines for a help text.
pub fn columns(chip: Chip) -> String {
    let pins = (chips::find(chip).pins)();
    let (clock, inputs, outputs) = (pins.clock, pins.input_names(), pins.outputs.join(" "));
    format!("  {chip}, a row for each cycle of {clock}\n    in:  {inputs}\n    out: {outputs}\n")
}
