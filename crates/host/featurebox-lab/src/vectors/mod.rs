//! Stimulus with its expected output, and the check of a design against them.

mod check;
mod edits;
mod files;
mod hex;
mod manifest;
mod options;
mod picture;
mod port;
mod rows;
mod set;
mod stimulus;
mod trace;
mod verdict;

pub use manifest::MAX_ROWS;
pub use options::{CheckOptions, Format, Options, StimulusOptions};
pub use set::Set;
pub use verdict::Verdict;

use crate::Result;
use crate::blocks;

/// A line for each block.
pub fn block_list() -> String {
    blocks::all().map(|block| blocks::help_line(block.name(), block.summary())).collect()
}

/// The fields of the block `name`, or of every block, with their values, defaults and meanings.
pub fn block_help(name: Option<&str>) -> Result<String> {
    Ok(match name {
        Some(name) => blocks::find(name)?.help(),
        None => Vec::from_iter(blocks::all().map(|block| block.help())).join("\n"),
    })
}
