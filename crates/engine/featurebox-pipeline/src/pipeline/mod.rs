//! Planning a pipeline and running it, as its caller sees them.

mod compare;
mod planner;
mod runner;

pub use planner::Planner;
pub use runner::{Pipeline, Product};
