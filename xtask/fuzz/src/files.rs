//! Y4M, text, Intel HEX, and what ffmpeg and ffprobe say.

use std::io::Read;

use featurebox_captions::source::{Options, Source};
use featurebox_io::{Frame, Text, fuzzing, y4m};
use saa4977h_mcu::Rom;

use crate::support::input;

/// The reader, whole and skipping, and the search of its frames for line 21.
pub fn y4m(bytes: &[u8]) {
    /// A header alone can ask for 200 MB, which takes long to clear.
    const LARGEST_FRAME: usize = 1 << 20;
    let open = || y4m::Reader::new(input(bytes));
    let (Ok(mut reader), Ok(mut skipper)) = (open(), open()) else { return };
    let skipped = skipper.skip(u64::MAX);
    if reader.format().frame_bytes() <= LARGEST_FRAME {
        let mut frame = Frame::default();
        while let Ok(true) = reader.read(&mut frame) {}
        assert_eq!(reader.position(), skipper.position(), "skipping gave {skipped:?}");
    }
    Source::read(input(bytes), &Options::default()).into_iter().flatten().for_each(drop);
}

/// The text reader in each encoding, and ROM images.
pub fn text(bytes: &[u8]) {
    let _ = Rom::parse(bytes);
    let open = || Text::new(input(bytes));
    let (Ok(mut whole), Ok(mut by_line)) = (open(), open()) else { return };
    let mut text = Vec::new();
    whole.read_to_end(&mut text).expect("memory can be read");
    assert!(!text.contains(&b'\r'));
    while by_line.next_line().expect("inputs are within the limit").is_some() {}
    let lines = text.split_inclusive(|&byte| byte == b'\n').count();
    assert_eq!(by_line.line_number(), lines as u64);
}

/// ffmpeg's log and ffprobe's JSON.
pub fn ffmpeg(bytes: &[u8]) {
    fuzzing::log(&String::from_utf8_lossy(bytes));
    if let Some(video) = fuzzing::summary(bytes).and_then(|summary| summary.video) {
        assert!(video.width * video.height <= featurebox_io::limits::PIXELS);
    }
}
