//! 25 Mbit/s DV, read from the frames themselves.
//!
//! A frame is 10 sequences (12 with 625 lines) of 150 blocks of 80 bytes. Some blocks hold 5-byte
//! packs of facts, each known by its first byte. Tapes get those facts wrong now and then, so a
//! frame's system goes by its length, and a tape's by the majority of its frames.

mod blocks;
mod chapters;
mod date;
mod frames;
mod packs;
mod raw;
mod sound;
mod survey;

pub(crate) use blocks::System;
pub use chapters::Chapter;
pub(crate) use chapters::{ChapterFinder, Label};
pub(crate) use date::Recorded;
pub(crate) use frames::{Frames, Notes};
pub(crate) use packs::{captions, recorded};
pub(crate) use sound::{Mode, PAIRS, Sound};
pub(crate) use survey::{Tape, sound_rates};
