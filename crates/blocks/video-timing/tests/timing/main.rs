//! The tests of every module.

mod memory;
mod pll;
mod window;
