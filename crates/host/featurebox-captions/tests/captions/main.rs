//! The tests of every module.

mod render;
