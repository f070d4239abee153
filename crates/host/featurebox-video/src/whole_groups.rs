//! Fitting a video to a chip's bus.

use featurebox_io::{FieldOrder, Format, Frame, Layout, Range, Siting};

use crate::Result;
use crate::convert::with_chroma;
use crate::plan::Plan;
use crate::rows::map_rows;

/// The order in which a chip gets the fields. A progressive frame is broadcast as film is.
pub(crate) fn order_for_chip(plan: &mut Plan) -> Result<FieldOrder> {
    Ok(plan.field_order()?.unwrap_or_else(|| {
        plan.notice("the video is progressive, so each frame goes in as two fields, top first");
        FieldOrder::TopFirst
    }))
}

/// Converts to 8 bits of `layout` in studio range, and repeats the last column until the rows are
/// whole groups of `pixels`. Returns the format without those columns.
pub(crate) fn convert_for_chip(plan: &mut Plan, layout: Layout, pixels: usize) -> Format {
    let mut wanted = with_chroma(plan.format(), layout, Siting::Left);
    if wanted.depth > 8 {
        plan.notice(format!("{} bits are rounded to the chip's 8", wanted.depth));
    }
    (wanted.depth, wanted.range) = (8, Range::Limited);
    let converted = plan.convert(wanted);
    let mut padded = converted;
    padded.width = converted.width.next_multiple_of(pixels);
    if padded != converted {
        plan.filter(padded, move |frame| {
            let mut made = Frame::new(padded);
            map_rows::<u8>(&frame, &mut made, 0..3, |row, line| {
                line[..row.len()].copy_from_slice(row);
                line[row.len()..].fill(row[row.len() - 1]);
                Ok(())
            })?;
            Ok(made)
        });
    }
    converted
}
