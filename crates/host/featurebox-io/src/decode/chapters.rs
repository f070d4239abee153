//! The chapters of a DV tape, from a pass that decodes no picture.

use std::ops::Range;

use super::decoder::frame_of;
use super::placed::Pictures;
use crate::container::{Container, Description};
use crate::dv::{Chapter, ChapterFinder, Label};
use crate::{Result, interrupt};

/// A fault in the file only ends the pass, since whoever reads the pictures meets it in their turn.
pub(crate) fn chapters(file: &Description, wanted: Range<u64>) -> Result<Vec<Chapter>> {
    let container = Container::new(file.clone())?;
    let (mut finder, mut end) = (ChapterFinder::new(container.video.rate), wanted.start);
    let mut pictures = Pictures::open(container, wanted.start, None)?;
    while end < wanted.end
        && let Ok(Some(placed)) = pictures.next()
    {
        let (frame, picture) = (frame_of(placed.fields.start), placed.picture);
        if (end..wanted.end).contains(&frame) {
            let aspect = picture.shape.and_then(|shape| {
                Some(shape.aspect?.times(shape.size.0 as u32, shape.size.1 as u32))
            });
            finder.push(Label { frame, recorded: picture.recorded, aspect });
        }
        end = end.max(frame + 1).min(wanted.end);
    }
    interrupt::check()?;
    Ok(finder.finish(wanted.start..end))
}
