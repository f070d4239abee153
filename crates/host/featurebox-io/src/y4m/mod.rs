//! YUV4MPEG2 streams: a line of tags, then a `FRAME` line and the planes for each picture.

mod header;
mod reader;
mod writer;

pub use header::SIGNATURE;
pub use reader::Reader;
pub use writer::Writer;
