//! Reading and writing a video file of any kind.

pub(crate) mod graphics;
pub(crate) mod kept;
pub(crate) mod lines;
mod pictures;
pub(crate) mod sink;
pub(crate) mod source;
