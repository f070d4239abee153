//! The syntax of YUV4MPEG2 streams: a line of tags, then a `FRAME` line and the planes for each
//! picture. The caller supplies the bytes, and `featurebox-io` adds files and pipes.

mod depth;
mod header;
mod lines;

pub use depth::{DEEP, make_deep};
pub use header::{Header, SIGNATURE, header_line};
pub use lines::{Fault, LONGEST_LINE, MARKER, check_length, read_header, read_marker};
