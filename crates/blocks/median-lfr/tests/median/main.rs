//! Line against clocked, clocked against the datasheet, and pinned bits.

mod difference;
mod medians;
mod saved;
