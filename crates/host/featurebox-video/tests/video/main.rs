//! What this crate adds to the pipeline: files, threads and its own errors.

#[path = "../../examples/own_stage/despeckle.rs"]
mod despeckle;
mod errors;
mod own_stage;
