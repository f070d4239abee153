//! What ffmpeg does not pass on from 25 Mbit/s DV, read from the frames themselves.
//!
//! A frame is 10 sequences (12 with 625 lines) of 150 blocks of 80 bytes. Some blocks hold 5-byte
//! packs of facts, each known by its first byte.

mod frames;
#[cfg(fuzzing)]
pub mod fuzzing;
mod sound;

pub(crate) use frames::{Frames, frame_bytes};
pub(crate) use sound::{PAIRS, Sound, survey};
