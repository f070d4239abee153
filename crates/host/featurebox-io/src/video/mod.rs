//! Reading and writing a video file of any kind.

mod pictures;
pub(crate) mod sink;
pub(crate) mod source;
