//! The pipeline crate's types, with this crate's [`Error`](crate::Error) and with caption files.

mod pipeline;
mod preset;
mod spec;

pub use pipeline::Pipeline;
pub use preset::Preset;
pub use spec::{StageSpec, stage_help};
