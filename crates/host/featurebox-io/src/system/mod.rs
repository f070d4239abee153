//! Bytes to and from the operating system, and its signals.

pub(crate) mod input;
pub mod interrupt;
pub(crate) mod os;
pub(crate) mod output;
pub(crate) mod text;
