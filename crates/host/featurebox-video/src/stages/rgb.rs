//! The `rgb` stage.

use featurebox_io::{Layout, Siting};

use super::{Kind, recipe};
use crate::Result;
use crate::convert::with_chroma;
use crate::plan::Plan;

pub(super) const KIND: Kind = Kind {
    name: "rgb",
    summary: "Full-range RGB, for .png, .ppm and .rgb outputs",
    parse: |_| recipe(add),
};

fn add(plan: &mut Plan) -> Result<()> {
    plan.convert(with_chroma(plan.format(), Layout::Rgb, Siting::Left));
    Ok(())
}
