//! The shape of a table of weights.

/// Differences that the filter weighs. The last two are the steered ones.
pub const TERMS: usize = 6;
/// Degrees of motion. Class 0 is none at all.
pub const CLASSES: usize = 1 << CLASS_BITS;
/// For each term, its weight in each class, in steps of 1/64.
pub type Table = [[i8; CLASSES]; TERMS];

pub(crate) const CLASS_BITS: u32 = 4;
