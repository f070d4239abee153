//! Ways in for `xtask/fuzz` to the parsers that otherwise read only from a running ffmpeg.

use std::hint::black_box;

use super::Summary;
use super::log::Parser;
use crate::dv::Sound;

/// Reads ffmpeg's log.
pub fn log(text: &str) {
    let mut parser = Parser::default();
    text.lines().for_each(|line| drop(black_box(parser.parse(line))));
}

/// Reads ffprobe's answer.
pub fn summary(json: &[u8]) -> Option<Summary> {
    Summary::parse(&serde_json::from_slice(json).ok()?).ok()
}

/// Every stereo sample of a DV frame.
pub fn dv_sound(frame: &[u8]) -> Vec<[i16; 2]> {
    let Some(sound) = Sound::of(frame) else { return Vec::new() };
    (0..sound.pairs()).flat_map(|pair| sound.samples(pair)).collect()
}
