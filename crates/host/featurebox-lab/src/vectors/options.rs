//! How to make a set, and how to read a user's files.

use std::path::Path;
use std::str::FromStr;

use crate::error::{Error, Result};

/// How to make a set. The default is seed 1 and the block's usual number of rows.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The seed of the random rows.
    pub seed: Option<u64>,
    /// The number of rows, the warm-up included.
    pub rows: Option<u64>,
}

/// How to read a user's stimulus. The default takes every row of a text file, or a video's first frame.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StimulusOptions {
    /// How many rows to take. With this, the rows of a video run on into its later frames.
    pub rows: Option<u64>,
    /// Rows at the start of a text file to leave out, such as those of a reset.
    pub skip: u32,
    /// The name of a dump's clock, if it is not `clk` or `clock`.
    pub clock: Option<String>,
    /// A text file's format, if its content and extension do not show it.
    pub format: Option<Format>,
}

/// How to read a design's output. The default takes it as the manifest describes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The design's latency, if it is meant to differ from the block's.
    pub latency: Option<u32>,
    /// Rows of the file before the one that takes the first input, such as those of a reset.
    pub skip: u32,
    /// The name of a dump's clock, if it is not `clk` or `clock`.
    pub clock: Option<String>,
    /// The file's format, if its content and extension do not show it.
    pub format: Option<Format>,
}

/// How a stimulus or a design's output is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Words as in `expected.hex`.
    Hex,
    /// Decimal columns, named as in `expected.csv`.
    Csv,
    /// A value change dump.
    Vcd,
}

impl Format {
    /// The format that the extension of `path` names.
    pub(super) fn of(path: &Path) -> Option<Self> {
        path.extension()?.to_str()?.parse().ok()
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match &*name.to_lowercase() {
            "hex" | "mem" | "memh" => Ok(Self::Hex),
            "csv" | "tsv" => Ok(Self::Csv),
            "vcd" => Ok(Self::Vcd),
            _ => Err(Error::Usage("the formats are hex, csv and vcd".into())),
        }
    }
}
