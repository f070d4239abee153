//! Seeded stimulus with its expected output, and the check of a design against them.

mod check;
mod hex;
mod manifest;
mod set;
mod stimulus;
mod trace;
mod verdict;

pub use check::CheckOptions;
pub use set::{MAX_ROWS, Options, Set};
pub use trace::Format;
pub use verdict::Verdict;

use crate::Result;
use crate::models::BLOCKS;

/// A line for each block.
pub fn block_list() -> String {
    BLOCKS.list()
}

/// The fields of the block `name`, or of every block, with their values, defaults and meanings.
pub fn block_help(name: Option<&str>) -> Result<String> {
    BLOCKS.help(name)
}
