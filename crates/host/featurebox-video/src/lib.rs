#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod cadence;
mod compare;
mod convert;
mod demo;
mod error;
mod feed;
mod fields;
mod help;
mod history;
mod pipeline;
mod plan;
mod preset;
mod rows;
mod run;
mod spec;
mod stage;
mod stages;
mod threads;
mod whole_groups;

pub use cadence::cadence;
pub use demo::{DemoFiles, demo};
pub use error::{Error, Result};
pub use featurebox_pipeline::analysis::{Cadence, CadenceReport, Run};
pub use featurebox_simd::Backend;
pub use help::{stage_help, stage_list};
pub use pipeline::Pipeline;
pub use preset::Preset;
pub use run::{Event, Options, Summary, run};
pub use spec::StageSpec;

/// What `featurebox-lab` needs to take the same fields as the stages. Not part of the stable API.
#[doc(hidden)]
pub mod settings {
    pub use crate::fields::Fields;
    pub use crate::help::{FORM, fields_help};
    pub use crate::stages::dcti::{Form as Dcti, form as dcti};
    pub use crate::stages::peaking::{Form as Peaking, form as peaking};
}
