//! `denoise`: motion-compensated noise reduction, by `mc-denoise`.

use super::kind::{Kind, parsed};
use super::motion::{Reducer, Reel, Shot, WINDOW};
use crate::{Format, Needs, Outbox, Plan, Result, Stage};

pub(super) const KIND: Kind = Kind {
    name: "denoise",
    summary: "Motion-compensated noise reduction, of fields or of frames",
    parse: |fields| parsed(Denoise(Reducer::read(fields)?)),
};

struct Denoise(Reducer);

impl Stage for Denoise {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn needs(&self, _: Format) -> Needs {
        Needs::default().with_field_order().with_window(WINDOW, WINDOW)
    }

    fn input_format(&self, offered: Format) -> Format {
        offered.for_blocks()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        add(plan, self.0)
    }
}

/// Adds noise reduction that leaves the format as it is.
pub(super) fn add(plan: &mut Plan<'_>, reducer: Reducer) -> Result<()> {
    let (format, is_interlaced) = (plan.format(), plan.field_order()?.is_some());
    let mut first_field = None;
    Reel::add(plan, Some(reducer), format, move |shot: Shot, out: &mut Outbox| {
        let Shot { passes, mut frame, pictures } = shot;
        if !is_interlaced {
            out.job(move || passes.frame(&pictures, format));
        } else if let Some(first) = first_field.take() {
            out.job(move || {
                [pictures, first].iter().try_for_each(|field| passes.field(field, &mut frame))?;
                Ok(frame)
            });
        } else {
            first_field = Some(pictures);
        }
    })
}
