//! The `crop` stage.

use featurebox_models::Fields;

use super::kind::{Kind, Parsed, parsed};
use crate::{Format, Frame, Layout, Needs, Plan, Result, Scan, Stage, with_sample};

pub(super) const KIND: Kind =
    Kind { name: "crop", summary: "Cut off the edges, keeping the field order right", parse };

#[derive(Clone, Copy)]
struct Edges {
    left: usize,
    right: usize,
    top: usize,
    bottom: usize,
}

fn parse(fields: &mut Fields) -> Parsed {
    let mut edge = |name, meaning| fields.number(name, meaning, 0..=Format::MAX_SIDE, 0);
    let edges = Edges {
        left: edge("left", "Columns to remove on the left.")?,
        right: edge("right", "Columns to remove on the right.")?,
        top: edge("top", "Rows to remove at the top. An odd count swaps the field order's flag.")?,
        bottom: edge("bottom", "Rows to remove at the bottom.")?,
    };
    parsed(edges)
}

impl Stage for Edges {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, offered: Format) -> Needs {
        let moves_chroma_rows = self.top > 0 && offered.layout == Layout::Yuv420;
        if self.top % 2 == 1 || moves_chroma_rows {
            Needs::default().with_field_order()
        } else {
            Needs::default()
        }
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let edges = *self;
        let Edges { left, right, top, bottom } = edges;
        let Format { width, height, .. } = plan.format();
        if left + right >= width || top + bottom >= height {
            return Err(plan.refuse(format!("nothing would be left of {width}x{height}")));
        }
        let mut output = align_chroma(plan, edges);
        (output.width, output.height) = (width - left - right, height - top - bottom);
        if top % 2 == 1
            && let Scan::Interlaced(order) = output.scan
        {
            output.scan = Scan::Interlaced(order.other());
        }
        plan.filter(output, move |frame| Ok(cut(&frame, edges, output)));
        Ok(())
    }
}

/// Converts to a layout in which the new corner lies on a chroma sample, so no colour moves.
fn align_chroma(plan: &mut Plan<'_>, Edges { left, top, .. }: Edges) -> Format {
    let mut wanted = plan.format();
    let Some((across, down)) = wanted.layout.subsampling() else { return wanted };
    // The two fields' chroma rows take turns, so their pattern is twice as long.
    let fields_share_rows = down > 1 && top > 0 && wanted.scan != Scan::Progressive;
    let down = if fields_share_rows { 2 * down } else { down };
    if left % across == 0 && top % down == 0 {
        return wanted;
    }
    let from = wanted.layout;
    wanted.layout = if left % 2 == 0 { Layout::Yuv422 } else { Layout::Yuv444 };
    plan.notice(format!(
        "the cut falls between {from} chroma samples, so it gives {}",
        wanted.layout
    ));
    plan.convert(wanted)
}

fn cut(frame: &Frame, Edges { left, top, .. }: Edges, output: Format) -> Frame {
    let first = if output.layout == Layout::Rgb { 3 * left } else { left };
    let chroma = output.layout.subsampling().map(|(across, down)| (left / across, top / down));
    let mut cut = Frame::uncleared(output);
    for (index, (x, y)) in [Some((first, top)), chroma, chroma].into_iter().flatten().enumerate() {
        with_sample!(output, T => {
            let rows = frame.plane::<T>(index).rows().skip(y);
            for (kept, row) in cut.plane_mut(index).rows_mut().zip(rows) {
                kept.copy_from_slice(&row[x..][..kept.len()]);
            }
        });
    }
    cut
}
