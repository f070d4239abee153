//! Line against clocked, clocked against real numbers, pinned bits, and what the filter is for.

mod forms;
mod pictures;
mod settings;
