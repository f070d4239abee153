//! The largest inputs that are read. Anything past them is refused before memory is set aside.

use featurebox_pipeline::{Format, y4m};

/// Samples in a row, and rows in a picture.
pub const SIDE: usize = Format::MAX_SIDE;

/// Pixels in a picture: enough for 8K.
pub const PIXELS: usize = Format::MAX_PIXELS;

/// Bytes in the header line of a Y4M stream or frame.
pub const Y4M_HEADER: usize = y4m::LONGEST_LINE;

/// Bytes in a line of a text file.
pub const TEXT_LINE: usize = 1 << 20;

/// Bytes in ffprobe's account of a file's streams and tags.
pub const SUMMARY: usize = 8 << 20;

/// Bytes in a coded picture or a block of sound.
pub const PACKET: usize = 64 << 20;

/// Seconds of dropped frames in a row that are filled in, and of silence after the last picture.
pub const GAP_SECONDS: u64 = 600;

/// Dropped frames in a row that are filled in, whatever the rate.
pub const GAP_FRAMES: u64 = 60 * GAP_SECONDS;

/// Sound tracks in a file. Each takes an ffmpeg of its own.
pub const SOUND_TRACKS: usize = 64;
