#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod coded;
mod container;
mod decode;
mod dv;
mod encode;
pub mod ffmpeg;
#[cfg(fuzzing)]
pub mod fuzzing;
pub mod limits;
mod messages;
mod raw;
mod sound;
pub mod svg;
mod system;
mod time;
mod video;
mod votes;
mod window;
pub mod y4m;

pub use decode::{Origin, recording};
pub use dv::Chapter;
pub use encode::{SinkOptions, TimedText};
pub use featurebox_core::{FieldOrder, Plane, PlaneMut, Uv, Yuv};
pub use featurebox_pipeline::{Format, Frame, Layout, Matrix, Range, Ratio, Scan, Siting, words};
pub use messages::error::{Error, Result};
pub use system::claim::Claim;
pub use system::input::Input;
pub use system::interrupt;
pub use system::output::Output;
pub use system::text::Text;
pub use time::timecode;
pub use video::graphics::Graphics;
pub use video::kept::Kept;
pub use video::lines::Lines;
pub use video::sink::Sink;
pub use video::source::{Source, SourceOptions};
