//! Before and after in one picture, each with enlarged details.

use featurebox_pipeline::Frame;

use super::canvas::{Area, Canvas, Colour};
use super::card::{INK, WHITE, WHOLE};
use super::letters;

const MARGIN: usize = 16;
const HEADING: usize = 52;
const LETTER_HEIGHT: f32 = 18.0;
const MARK: Colour = [255, 255, 255];

const SCALE: usize = 4;
const DETAIL: Area = Area::new(0, 0, (WHOLE.width - MARGIN) / 2 / SCALE, 56);
/// Moving letters under colour edges, and moving colour.
const DETAILS: [Area; 2] = [Area { x: 226, y: 180, ..DETAIL }, Area { x: 472, y: 308, ..DETAIL }];

/// Lays out two RGB frames of the card side by side, each with enlarged details.
///
/// # Panics
/// If a frame is not RGB, or is smaller than the card.
pub fn poster(before: &Frame, after: &Frame) -> Frame {
    let details_top = HEADING + WHOLE.height + MARGIN;
    let (width, height) =
        (2 * WHOLE.width + 3 * MARGIN, details_top + SCALE * DETAIL.height + MARGIN);
    let mut canvas = Canvas::new(width, height, INK);
    for (side, (word, frame)) in [("BEFORE", before), ("AFTER", after)].into_iter().enumerate() {
        let left = MARGIN + side * (WHOLE.width + MARGIN);
        let centre = [(left + WHOLE.width / 2) as f32, (HEADING / 2) as f32];
        letters::write(&mut canvas, word, centre, LETTER_HEIGHT, WHITE);
        canvas.paste(frame, WHOLE, [left, HEADING], 1);
        for (index, part) in DETAILS.into_iter().enumerate() {
            let x = left + index * (SCALE * part.width + MARGIN);
            canvas.paste(frame, part, [x, details_top], SCALE);
            canvas
                .outline(Area::new(x, details_top, SCALE * part.width, SCALE * part.height), MARK);
            canvas.outline(Area { x: left + part.x, y: HEADING + part.y, ..part }, MARK);
        }
    }
    canvas.0
}
