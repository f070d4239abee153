//! The tests of every module.

mod memory;
mod pll;
mod sync;
mod window;
