//! Time codes and time stamps.

pub mod timecode;
pub(crate) mod timeline;
