#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod analysis;
mod convert;
mod error;
mod flow;
mod frame;
mod named;
mod pipeline;
mod plan;
pub mod sound;
mod stages;
pub mod words;
pub mod y4m;

pub use error::{Error, Result};
pub use featurebox_core::{FieldOrder, Parity, Plane, PlaneMut, Uv, Yuv};
pub use featurebox_simd::Backend;
pub use flow::{Item, Job, Outbox, Reach, Segment, Step, Window};
pub use frame::{
    BorrowedPlane, Format, Frame, Layout, Matrix, OneOrder, OutOfMemory, Preview, Range, Ratio,
    Scan, Siting, Turn, catch_out_of_memory,
};
pub use named::{Preset, StageSpec, stage_fields, stage_help, stage_list, stage_summaries};
pub use pipeline::{Numbering, Pipeline, Planner, Product};
pub use plan::{
    CaptionRequest, CaptionSource, GraphicsRequest, GraphicsSource, Needs, OpenCaptions,
    OpenGraphics, Plan, Stage,
};
pub use stages::repair_notice;
