//! The tests of every module.

mod memory;
mod pinned;
mod pll;
mod sync;
mod window;
