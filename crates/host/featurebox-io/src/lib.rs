#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod decode;
mod dv;
mod encode;
mod error;
pub mod ffmpeg;
mod format;
mod frame;
mod input;
pub mod interrupt;
pub mod limits;
mod os;
mod output;
mod pictures;
mod pool;
mod ratio;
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
pub use format::{Format, Layout, Matrix, Range, Scan, Siting};
pub use frame::Frame;
pub use input::Input;
pub use output::Output;
pub use ratio::Ratio;
pub use sink::{Sink, SinkOptions};
pub use source::{Origin, Source, SourceOptions};
pub use text::Text;
