#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod cadence;
mod demo;
mod engine;
mod error;
mod input;
mod run;
mod shelf;
mod tape;

pub use cadence::cadence;
pub use demo::{DemoFiles, demo};
pub use engine::{Pipeline, Preset, StageSpec, stage_help};
pub use error::{Error, Result};
pub use featurebox_pipeline::analysis::{Cadence, CadenceReport, Run};
pub use featurebox_pipeline::{Backend, stage_list};
pub use run::{Event, Options, Resume, Summary};
pub use shelf::run_shelf;
pub use tape::{Report, Status, TapeReport, run};
