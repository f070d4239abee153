//! The card with captions on line 21.

use featurebox_pipeline::{Frame, Result};
use line21_slicer::{Modulator, Settings, Standard};

use super::card::BLACK;

/// A pop-on caption in CC1: a yellow row with two notes, and a white one that ends in italics.
const MESSAGE: &[u8] = b"\x14\x20\x14\x54\x11\x2A\x11\x37 SAA5252 \0\x11\x37\
                         \x14\x72\x17\x21Captions from\0\x11\x2Eline 21\0\x14\x2F";

/// What a 486-row capture has above the 480 rows of the card. Line 21 is the second of them.
const EXTRA_ROWS: usize = 6;

/// The run-in starts this long after the first of 640 square pixels.
const RUN_IN_NS: i32 = 1000;

/// Two rounds of `card`, with six more rows on top, of which the second carries a pop-on caption.
///
/// # Panics
/// If `card` is not what [`record`](crate::record) gave.
pub fn with_captions(card: &[Frame]) -> Result<Vec<Frame>> {
    let mut format = *card[0].format();
    format.height += EXTRA_ROWS;
    let settings = Settings::default()
        .with_sample_rate_hertz(Standard::Lines525.sample_rate_for(format.width))?;
    let modulator = Modulator::new(&settings).with_start_ns(RUN_IN_NS);
    let mut pairs = MESSAGE.as_chunks::<2>().0.iter();
    let frames = card.iter().chain(card).map(|picture| {
        let mut frame = Frame::new(format);
        for (plane, black) in BLACK.into_iter().enumerate() {
            let (kept, samples) = (picture.samples::<u8>(plane), frame.samples_mut::<u8>(plane));
            let (above, below) = samples.split_at_mut(samples.len() - kept.len());
            above.fill(black);
            below.copy_from_slice(kept);
        }
        let pair = pairs.next().unwrap_or(&[0; 2]).map(cc608_decoder::with_parity);
        modulator.line::<u8>(pair, frame.plane_mut(0).row_mut(1));
        frame
    });
    Ok(frames.collect())
}
