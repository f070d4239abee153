//! Time codes and time stamps.

pub(crate) mod joins;
pub mod timecode;
pub(crate) mod timeline;
