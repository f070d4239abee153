//! The stages and the pipeline, on frames in memory.

mod support;

mod blocks;
mod convert;
mod frames;
mod geometry;
mod motion;
mod planning;
mod repairs;
mod shapes;
mod specs;
mod windows;
