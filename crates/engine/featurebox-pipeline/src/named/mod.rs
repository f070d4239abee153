//! Stages and presets by the names that a user types.

mod help;
mod preset;
mod spec;

pub use help::{stage_fields, stage_help, stage_list, stage_summaries};
pub use preset::Preset;
pub use spec::StageSpec;
