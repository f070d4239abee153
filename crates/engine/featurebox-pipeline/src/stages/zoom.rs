//! The `zoom` stage.

use featurebox_models::{Fields, settings};
use line_scaler::{mix, zoom};

use super::kind::{Kind, Parsed, parsed};
use crate::{Format, Frame, Layout, Needs, Plan, Result, Scan, Stage, with_sample};

pub(super) const KIND: Kind = Kind {
    name: "zoom",
    summary: "Stretch part of the picture to the full height, as the SAA7158 does",
    parse,
};

/// The zoom is this over its code.
const WHOLE: usize = 32;

fn parse(fields: &mut Fields) -> Parsed {
    let settings = settings::zoom(fields)?;
    let parts = [("middle", 1), ("top", 0), ("bottom", 2)];
    let halves_above = fields.choice("part", "The part of the picture to keep.", &parts)?;
    parsed(Zoom { settings, halves_above })
}

struct Zoom {
    settings: zoom::Settings,
    /// How many halves of the rows that are lost lie above the part that is kept.
    halves_above: usize,
}

impl Zoom {
    fn is_off(&self) -> bool {
        usize::from(self.settings.advance().to_bits()) == WHOLE
    }
}

impl Stage for Zoom {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        if self.is_off() { Needs::default() } else { Needs::default().with_field_order() }
    }

    fn input_format(&self, offered: Format) -> Format {
        if self.is_off() { offered } else { offered.for_blocks() }
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        if self.is_off() {
            return Ok(());
        }
        let Self { settings, halves_above } = *self;
        let mut output = plan.format();
        if output.layout == Layout::Yuv420 {
            output.layout = Layout::Yuv422;
            output = plan.convert(output);
        }
        let advance = usize::from(settings.advance().to_bits());
        // Wider pixels keep circles round.
        output.aspect = output.aspect.map(|aspect| aspect.times(WHOLE as u32, advance as u32));

        let height = output.height;
        let top = height * (WHOLE - advance) / WHOLE * halves_above / 2;
        let fields = if output.scan == Scan::Progressive || height == 1 { 1 } else { 2 };
        let sources = (0..height).map(|row| source(&settings, row, top, fields, height));
        let (sources, backend) = (sources.collect::<Result<Vec<_>>>()?, plan.backend());
        plan.filter(output, move |frame| {
        let mut made = Frame::uncleared(output);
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
    let in_frame =
        QUARTERS * (top + direct) + usize::from(weight.weight_share().to_bits()) - QUARTERS;
    let first = row % fields;
    let in_field = in_frame.saturating_sub(QUARTERS * first).div_ceil(fields);
    let last = (height - 1 - first) / fields;
    let rows = [0, 1].map(|next| first + fields * (in_field / QUARTERS + next).min(last));
    Ok((weight.with_weight_code((in_field % QUARTERS) as u8)?, rows))
}
