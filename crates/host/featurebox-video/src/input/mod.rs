//! The files that a run reads.

pub(crate) mod captions;
pub(crate) mod feed;
