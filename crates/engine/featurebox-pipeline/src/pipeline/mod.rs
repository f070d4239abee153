//! Planning a pipeline and running it, as its caller sees them.

mod compare;
mod excerpt;
mod planner;
mod runner;

pub use excerpt::Numbering;
pub use planner::Planner;
pub use runner::{Pipeline, Product};
