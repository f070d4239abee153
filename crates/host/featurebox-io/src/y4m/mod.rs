//! YUV4MPEG2 streams: a line of tags, then a `FRAME` line and the planes for each picture.

mod reader;
mod writer;

pub use featurebox_pipeline::y4m::SIGNATURE;
pub use reader::Reader;
pub use writer::Writer;
