//! The `lfr` stage.

use bytemuck::Pod;
use featurebox_core::{LengthError, Parity};
use line_scaler::mix;
use median_lfr::{Rows, Sample};

use super::kind::{Kind, parsed};
use crate::{Backend, Format, Frame, Needs, Outbox, Plan, Result, Scan, Stage, with_sample};

pub(super) const KIND: Kind = Kind {
    name: "lfr",
    summary: "A progressive frame for each field, by the plain median",
    parse: |_| parsed(Lfr),
};

struct Lfr;

impl Stage for Lfr {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_field_order().with_window(0, 0)
    }

    fn input_format(&self, offered: Format) -> Format {
        if offered.scan == Scan::Progressive { offered } else { offered.for_blocks() }
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let Some(order) = plan.field_order()? else {
            plan.notice("the video is progressive, so it passes unchanged");
            return Ok(());
        };
        let mut output = plan.format();
        (output.scan, output.rate) = (Scan::Progressive, output.rate.times(2, 1));
        let backend = plan.backend();
        plan.step(output, move |frame: Frame, out: &mut Outbox| {
            for parity in order.fields() {
                let frame = frame.clone();
                out.job(move || {
                    Ok(with_sample!(output, T => fill::<T>(backend, &frame, parity, output))?)
                });
            }
            Ok(())
        });
        Ok(())
    }
}

/// The frame of one field, with the rows that it lacks filled in.
fn fill<T: Sample + Pod>(
    backend: Backend,
    frame: &Frame,
    parity: Parity,
    output: Format,
) -> Result<Frame, LengthError> {
    let mut made = Frame::uncleared(output);
    for index in 0..3 {
        let plane = frame.plane::<T>(index);
        for (y, line) in made.plane_mut(index).rows_mut().enumerate() {
            if Parity::of_row(y) == parity {
                line.copy_from_slice(plane.row(y));
                continue;
            }
            let rows = Rows::around(plane, y);
            match index {
                0 => median_lfr::line(backend, rows, line)?,
                _ => mix::line(backend, &mix::Settings::default(), rows.above, rows.below, line)?,
            }
        }
    }
    Ok(made)
}
