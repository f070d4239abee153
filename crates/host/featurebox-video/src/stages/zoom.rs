//! The `zoom` stage.

use featurebox_io::{Frame, Layout, Scan};
use line_scaler::{mix, zoom};

use super::{Kind, Recipe, recipe};
use crate::Result;
use crate::fields::Fields;
use crate::plan::Plan;
use crate::stage::with_sample;

pub(super) const KIND: Kind = Kind {
    name: "zoom",
    summary: "Stretch part of the picture to the full height, as the SAA7158 does",
    parse,
};

/// The zoom is this over its code.
const WHOLE: usize = 32;
/// The code that fills a 16:9 screen with a letterboxed picture.
const LETTERBOX: u8 = 24;

fn parse(fields: &mut Fields) -> Result<Recipe> {
    let meaning = "Vertical zoom by 32 over this. 0 is no zoom.";
    let code = fields.number("zoom", meaning, 0..=WHOLE as u8 - 1, LETTERBOX)?;
    let settings = zoom::Settings::default().with_zoom(code)?;
    let parts = [("middle", 1), ("top", 0), ("bottom", 2)];
    let halves_above = fields.choice("part", "The part of the picture to keep.", &parts)?;
    recipe(move |plan| if code == 0 { Ok(()) } else { add(plan, settings, halves_above) })
}

/// `halves_above` is how much of what is lost lies above the part that is kept.
fn add(plan: &mut Plan, settings: zoom::Settings, halves_above: usize) -> Result<()> {
    let mut output = plan.convert_for_blocks();
    if output.layout == Layout::Yuv420 {
        output.layout = Layout::Yuv422;
        output = plan.convert(output);
    }
    let advance = usize::from(settings.advance().to_bits());
    // Wider pixels keep circles round.
    output.aspect = output.aspect.map(|aspect| aspect.times(WHOLE as u32, advance as u32));

    let height = output.height;
    let top = height * (WHOLE - advance) / WHOLE * halves_above / 2;
    let fields = if plan.scan() == Scan::Progressive || height == 1 { 1 } else { 2 };
    let sources = (0..height).map(|row| source(&settings, row, top, fields, height));
    let (sources, backend) = (sources.collect::<Result<Vec<_>>>()?, plan.backend());
    plan.filter(output, move |frame| {
        let mut made = Frame::new(output);
        with_sample!(output, T => for index in 0..3 {
            let plane = frame.plane::<T>(index);
            for (line, (weight, [delayed, direct])) in made.plane_mut(index).rows_mut().zip(&sources) {
                mix::line(backend, weight, plane.row(*direct), plane.row(*delayed), line)?;
            }
        });
        Ok(made)
    });
    Ok(())
}

/// The mix that makes `row`, and its two input rows. They are of the row's own field, and lie around
/// the same place in the picture for both fields, so that the fields still interleave.
fn source(
    settings: &zoom::Settings,
    row: usize,
    top: usize,
    fields: usize,
    height: usize,
) -> Result<(mix::Settings, [usize; 2])> {
    const QUARTERS: usize = 4;
    let (direct, weight) = settings.source(row);
    let in_frame = QUARTERS * (top + direct) + usize::from(weight.weight().to_bits()) - QUARTERS;
    let first = row % fields;
    let in_field = in_frame.saturating_sub(QUARTERS * first).div_ceil(fields);
    let last = (height - 1 - first) / fields;
    let rows = [0, 1].map(|next| first + fields * (in_field / QUARTERS + next).min(last));
    Ok((weight.with_weight((in_field % QUARTERS) as u8)?, rows))
}
