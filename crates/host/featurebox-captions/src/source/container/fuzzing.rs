//! A way in for `xtask/fuzz` to a parser that otherwise reads only beside a running ffprobe.

use std::io::Cursor;

use super::c608;
use crate::Field;

/// The pairs of a c608 sample.
pub fn pairs(sample: &[u8]) -> Vec<(Field, [u8; 2])> {
    c608::sample(&mut Cursor::new(sample), 0, sample.len() / 3).unwrap_or_default()
}
