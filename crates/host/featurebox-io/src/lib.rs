#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod error;
pub mod ffmpeg;
mod format;
mod frame;
mod input;
pub mod interrupt;
pub mod limits;
mod os;
mod output;
mod pool;
mod ratio;
mod sink;
mod source;
mod text;
pub mod timecode;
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
