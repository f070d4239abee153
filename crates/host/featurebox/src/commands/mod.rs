//! One module a command: its arguments, and the call into the crate that does the work.

pub(crate) mod bus;
pub(crate) mod cadence;
pub(crate) mod captions;
pub(crate) mod completions;
pub(crate) mod demo;
pub(crate) mod plot;
pub(crate) mod regs;
pub(crate) mod sim;
pub(crate) mod vectors;
pub(crate) mod video;
