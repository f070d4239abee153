//! Streams of depths that the blocks do not have.

use crate::Frame;

/// The depth that all samples of more than 8 bits are read in.
pub const DEEP: u8 = 10;

/// Rounds samples of 9 to 16 bits to [`DEEP`].
///
/// # Panics
/// If the frame has 8 bits.
pub fn make_deep(frame: &mut Frame) {
    let format = *frame.format();
    let half = 1 << (format.depth - 1);
    for index in 0..3 {
        for sample in frame.samples_mut::<u16>(index) {
            let rounded = ((u32::from(*sample) << DEEP) + half) >> format.depth;
            *sample = rounded.min((1 << DEEP) - 1) as u16;
        }
    }
    frame.set_format(format.with_depth(DEEP));
}
