//! The stages and the pipeline, on frames in memory.

mod support;

mod blocks;
mod convert;
mod geometry;
mod shapes;
mod specs;
