//! The tests of every module.

mod memory;
mod pinned;
mod pll;
mod saved;
mod settings;
mod sync;
mod window;
