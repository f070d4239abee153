//! The `rgb` stage.

use featurebox_io::{Layout, Range, Siting};

use super::{Kind, recipe};
use crate::Result;
use crate::convert::{as_yuv, with_chroma};
use crate::plan::Plan;

pub(super) const KIND: Kind = Kind {
    name: "rgb",
    summary: "Full-range RGB, for .png, .ppm and .rgb outputs",
    parse: |_| recipe(add),
};

fn add(plan: &mut Plan) -> Result<()> {
    // A chip's RGB is in studio range, which only the matrix expands.
    if (plan.format().layout, plan.format().range) == (Layout::Rgb, Range::Limited) {
        let mut yuv = as_yuv(plan.format());
        yuv.depth = 10;
        plan.convert(yuv);
    }
    plan.convert(with_chroma(plan.format(), Layout::Rgb, Siting::Left));
    Ok(())
}
