//! The `rgb` stage.

use super::kind::{Kind, parsed};
use crate::{Layout, Plan, Range, Result, Siting, Stage};

pub(super) const KIND: Kind = Kind {
    name: "rgb",
    summary: "Full-range RGB, for .png, .ppm and .rgb outputs",
    parse: |_| parsed(Rgb),
};

struct Rgb;

impl Stage for Rgb {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        // A chip's RGB is in studio range, which only the matrix expands.
        if (plan.format().layout, plan.format().range) == (Layout::Rgb, Range::Limited) {
            let mut yuv = plan.format().as_yuv();
            yuv.depth = 10;
            plan.convert(yuv);
        }
        plan.convert(plan.format().with_chroma(Layout::Rgb, Siting::Left));
        Ok(())
    }
}
