//! Bytes to and from the operating system, and its signals.

pub(crate) mod claim;
pub(crate) mod input;
pub mod interrupt;
mod names;
pub(crate) mod os;
pub(crate) mod output;
pub(crate) mod stall;
pub(crate) mod text;
