//! What a coded picture's headers say and a decoder does not pass on: its caption data, and how
//! many fields it is shown for.

mod bits;
mod h264;
mod hevc;
mod mpeg2;
mod nal;
mod picture;
mod queue;
mod user_data;

pub(crate) use picture::{Captions, Entry};
pub(crate) use queue::{Facts, Queue};
pub(crate) use user_data::SIGNATURES;
