//! Fitting a video to a chip's bus.

use crate::{FieldOrder, Format, Layout, Plan, Range, Result, Siting};

/// The order in which a chip gets the fields. A progressive frame is broadcast as film is.
pub(super) fn order_for_chip(plan: &mut Plan<'_>) -> Result<FieldOrder> {
    Ok(plan.field_order()?.unwrap_or_else(|| {
        plan.notice("the video is progressive, so each frame goes in as two fields, top first");
        FieldOrder::TopFirst
    }))
}

/// Converts to 8 bits of `layout` in studio range, and repeats the last column until the rows are
/// whole groups of `pixels`. Returns the format without those columns.
pub(super) fn convert_for_chip(plan: &mut Plan<'_>, layout: Layout, pixels: usize) -> Format {
    let mut wanted = plan.format().with_chroma(layout, Siting::Left);
    if wanted.depth > 8 {
        plan.notice(format!("{} bits are rounded to the chip's 8", wanted.depth));
    }
    (wanted.depth, wanted.range) = (8, Range::Limited);
    let converted = plan.convert(wanted);
    let mut padded = converted;
    padded.width = converted.width.next_multiple_of(pixels);
    if padded != converted {
        plan.filter(padded, move |frame| Ok(frame.cut_or_padded(padded.width, padded.height)));
    }
    converted
}
