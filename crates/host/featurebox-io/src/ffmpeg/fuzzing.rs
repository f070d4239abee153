//! Ways in for `xtask/fuzz` to the parsers that otherwise read only from a running ffmpeg.

use std::hint::black_box;

use super::Summary;
use super::log::Parser;

/// Reads ffmpeg's log.
pub fn log(text: &str) {
    let mut parser = Parser::default();
    text.lines().for_each(|line| drop(black_box(parser.parse(line))));
}

/// Reads ffprobe's answer.
pub fn summary(json: &[u8]) -> Option<Summary> {
    Summary::parse(&serde_json::from_slice(json).ok()?).ok()
}
