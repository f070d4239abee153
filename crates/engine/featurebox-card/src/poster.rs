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

/// What is shown of the worn tape: enough to have every fault in it.
const LOWER: Area = Area::new(0, 170, WHOLE.width, WHOLE.height - 170);

/// Lays out RGB frames before and after: the card with enlarged details, and below it the worn card.
///
/// # Panics
/// If a frame is not RGB, or is smaller than the card.
pub fn poster(card: [&Frame; 2], worn: [&Frame; 2]) -> Frame {
    let details_top = HEADING + WHOLE.height + MARGIN;
    let worn_top = details_top + SCALE * DETAIL.height + HEADING;
    let mut canvas =
        Canvas::new(2 * WHOLE.width + 3 * MARGIN, worn_top + LOWER.height + MARGIN, INK);
    for (side, words) in [["BEFORE", "WORN TAPE"], ["AFTER"; 2]].into_iter().enumerate() {
        let left = MARGIN + side * (WHOLE.width + MARGIN);
        for (word, top) in words.into_iter().zip([HEADING, worn_top]) {
            let centre = [(left + WHOLE.width / 2) as f32, (top - HEADING / 2) as f32];
            letters::write(&mut canvas, word, centre, LETTER_HEIGHT, WHITE);
        }
        canvas.paste(card[side], WHOLE, [left, HEADING], 1);
        canvas.paste(worn[side], LOWER, [left, worn_top], 1);
        for (index, part) in DETAILS.into_iter().enumerate() {
            let x = left + index * (SCALE * part.width + MARGIN);
            canvas.paste(card[side], part, [x, details_top], SCALE);
            canvas
                .outline(Area::new(x, details_top, SCALE * part.width, SCALE * part.height), MARK);
            canvas.outline(Area { x: left + part.x, y: HEADING + part.y, ..part }, MARK);
        }
    }
    canvas.0
}
