//! YUV4MPEG2 streams: a line of tags, then a `FRAME` line and the planes for each picture.

mod header;
mod reader;
mod writer;

pub use reader::Reader;
pub use writer::Writer;

/// The bytes that every stream starts with.
pub const SIGNATURE: &str = "YUV4MPEG2";
const MARKER: &[u8] = b"FRAME\n";
