//! The files that a run reads.

pub(crate) mod analysis;
pub(crate) mod caption_watch;
pub(crate) mod captions;
pub(crate) mod excerpt;
pub(crate) mod feed;
pub(crate) mod graphics;
pub(crate) mod subtitles;
