#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod decode;
mod dv;
mod encode;
mod error;
pub mod ffmpeg;
mod input;
pub mod interrupt;
pub mod limits;
mod os;
mod output;
mod pictures;
mod raw;
mod report;
mod sink;
mod sound;
mod source;
mod text;
pub mod timecode;
mod timeline;
#[doc(hidden)]
pub mod words;
pub mod y4m;

pub use error::{Error, Result};
pub use featurebox_core::{FieldOrder, Plane, PlaneMut, Uv, Yuv};
pub use featurebox_pipeline::{Format, Frame, Layout, Matrix, Range, Ratio, Scan, Siting};
pub use input::Input;
pub use output::Output;
pub use sink::{Sink, SinkOptions};
pub use source::{Origin, Source, SourceOptions};
pub use text::Text;
