//! The declaration of each chip and board: its clock, pins and registers.

mod host;
mod memory;
mod pins;
pub(crate) mod saa4977h;
pub(crate) mod saa5252;
pub(crate) mod saa7158;
pub(crate) mod saf7167ahw;
pub(crate) mod tv1994;
pub(crate) mod tv2000;

pub(crate) use memory::Memory;
