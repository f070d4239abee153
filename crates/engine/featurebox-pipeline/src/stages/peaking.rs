//! The `peaking` stage.

use featurebox_models::Fields;
use featurebox_models::settings::{self, Peaking as Form};

use super::kind::{Kind, Parsed, parsed};
use crate::frame::rows::map_rows;
use crate::{Format, Frame, Plan, Result, Stage, with_sample};

pub(super) const KIND: Kind =
    Kind { name: "peaking", summary: "Sharpen luma along the lines, sparing noise", parse };

fn parse(fields: &mut Fields) -> Parsed {
    parsed(Peaking(settings::peaking(fields)?))
}

struct Peaking(Form);

impl Stage for Peaking {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn input_format(&self, offered: Format) -> Format {
        offered.for_blocks()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let (form, format, backend) = (self.0, plan.format(), plan.backend());
        plan.filter(format, move |frame| {
        let mut made = Frame::uncleared(format);
        (1..3).for_each(|index| made.share_plane(index, &frame));
        with_sample!(format, T => map_rows::<T>(&frame, &mut made, 0..1, |row, line| match &form {
            Form::Saa4977h(settings) => peaking::saa4977h::line(backend, settings, row, line),
            Form::Saa7158(settings) => peaking::saa7158::line(backend, settings, row, line),
        }))?;
        Ok(made)
    });
        Ok(())
    }
}
