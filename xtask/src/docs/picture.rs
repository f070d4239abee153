//! Whether two PNG files show the same picture.

use std::io::Cursor;

/// The test card is drawn with the system's sine, whose last bit may differ. That moves the odd
/// sample, while any change to a filter moves thousands.
const SAMPLES_THAT_MAY_DIFFER: usize = 200;

pub(super) fn is_alike(one: &[u8], other: &[u8]) -> bool {
    let (Some(one), Some(other)) = (samples(one), samples(other)) else { return false };
    let differing = one.iter().zip(&other).filter(|(a, b)| a != b).count();
    one.len() == other.len() && differing <= SAMPLES_THAT_MAY_DIFFER
}

fn samples(file: &[u8]) -> Option<Vec<u8>> {
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().ok()?;
    let mut samples = vec![0; reader.output_buffer_size()?];
    reader.next_frame(&mut samples).ok().map(|_| samples)
}
