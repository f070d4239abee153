//! The card as a worn VHS tape would play it.

use featurebox_core::SplitMix64;
use featurebox_pipeline::{Backend, Format, Frame, Layout, Pipeline, Result};
use line_scaler::shift::{self, Distance};

use super::card::BLACK;

/// The blanking at each side, in pixels.
const BORDER: usize = 8;
/// How late the chroma is, in pixels. It is also one row of a field low.
const CHROMA_DELAY: f32 = 4.0;
/// The RMS of the jitter in pixels, and the share of it that a row keeps of the one before.
const JITTER: f32 = 1.0;
const MEMORY: f32 = 0.7;
/// The rows after the head switch, and how late the first of them is.
const TORN_ROWS: usize = 10;
const TEAR: f32 = 24.0;
const DROPOUTS: usize = 12;
/// In 8-bit codes.
const NOISE: f32 = 3.0;

/// `card` as 4:2:2 in black borders, with late chroma, dropouts, jitter, a head switch and noise.
///
/// # Panics
/// If `card` is not what [`record`](crate::record) gave.
pub fn worn(card: &[Frame], backend: Backend) -> Result<Vec<Frame>> {
    let (format, mut random) = (*card[0].format(), SplitMix64::new(1));
    let pipeline = Pipeline::new(&[], format, backend)?;
    let mut frames =
        pipeline.converted_to(format.with_layout(Layout::Yuv422)).process(card.to_vec())?;
    for frame in &mut frames {
        lower_chroma(frame);
        (0..DROPOUTS).for_each(|_| drop_out(frame, &mut random));
        play(frame, &mut random, backend)?;
    }
    Ok(frames)
}

fn lower_chroma(frame: &mut Frame) {
    let two_rows = 2 * frame.format().chroma_size().0;
    for plane in 1..3 {
        let samples = frame.samples_mut::<u8>(plane);
        samples.copy_within(..samples.len() - two_rows, two_rows);
    }
}

/// A streak without colour, mostly white, that fades out.
fn drop_out(frame: &mut Frame, random: &mut SplitMix64) {
    let Format { width, height, .. } = *frame.format();
    let mut below = |limit: usize| random.below(limit as u32) as usize;
    let (row, length) = (below(height), 20 + below(140));
    let (start, luma) = (BORDER + below(width - length - 2 * BORDER), [235, 235, 16][below(3)]);
    for (plane, (level, span)) in [(luma, 1), (BLACK[1], 2), (BLACK[2], 2)].into_iter().enumerate()
    {
        let (mut plane, length) = (frame.plane_mut::<u8>(plane), length / span);
        for (x, sample) in plane.row_mut(row)[start / span..][..length].iter_mut().enumerate() {
            let share = (4.0 * (1.0 - x as f32 / length as f32)).min(1.0);
            *sample = (f32::from(*sample) * (1.0 - share) + f32::from(level) * share).round() as u8;
        }
    }
}

/// Blanks each row's ends, moves it by the time base's error, and adds noise.
fn play(frame: &mut Frame, random: &mut SplitMix64, backend: Backend) -> Result<()> {
    let (height, mut errors) = (frame.format().height, [0.0; 2]);
    let mut normal = || random.normal() as f32;
    for y in 0..height {
        let error = &mut errors[y % 2];
        *error = MEMORY * *error + JITTER * (1.0 - MEMORY * MEMORY).sqrt() * normal();
        let since_switch = (y + TORN_ROWS).checked_sub(height);
        let late = *error + since_switch.map_or(0.0, |rows| TEAR - rows as f32 + 3.0 * normal());
        for (plane, black) in BLACK.into_iter().enumerate() {
            let (span, delay) = if plane == 0 { (1, 0.0) } else { (2, CHROMA_DELAY) };
            let mut plane = frame.plane_mut::<u8>(plane);
            let (mut line, row) = (plane.row_mut(y).to_vec(), plane.row_mut(y));
            line[..BORDER / span].fill(black);
            line[row.len() - BORDER / span..].fill(black);
            shift::line(
                backend.into(),
                Distance::from_num((late + delay) / span as f32),
                &line,
                row,
            )?;
            row.iter_mut().for_each(|it| *it = (f32::from(*it) + NOISE * normal()).round() as u8);
        }
    }
    Ok(())
}
