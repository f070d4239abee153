//! Ways in for `xtask/fuzz` to the parsers that otherwise read only beside a running ffmpeg.

use std::io::Cursor;

use featurebox_io::Input;

use super::matroska::Matroska;
use super::{a53, c608, vaux};
use crate::Field;

/// The packets of a Matroska stream, up to any fault.
pub fn packets(input: Input) -> Vec<Vec<u8>> {
    let mut stream = Matroska::new(input);
    std::iter::from_fn(|| stream.advance().ok()?.map(|_| stream.packet().to_vec())).collect()
}

/// The pairs of `packet`, taken as an MPEG-2 picture, as a DV frame and as a c608 sample.
pub fn pairs(packet: &[u8]) -> [Vec<(Field, [u8; 2])>; 3] {
    let sample = c608::sample(&mut Cursor::new(packet), 0, packet.len() / 3);
    [a53::pairs(packet), vaux::pairs(packet), sample.unwrap_or_default()]
}
