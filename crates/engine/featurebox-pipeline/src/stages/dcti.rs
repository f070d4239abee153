//! The `dcti` stage.

use bytemuck::Pod;
use dcti::{LengthError, Sample, Sampling, mild};
use featurebox_models::Fields;
use featurebox_models::settings::{self, Dcti as Form};

use super::kind::{Kind, Parsed, parsed};
use crate::frame::rows::{map_rows, sharing_luma};
use crate::{Backend, Format, Frame, Layout, Plan, Result, Siting, Stage, with_sample};

pub(super) const KIND: Kind =
    Kind { name: "dcti", summary: "Chroma to 4:4:4, with steeper colour edges", parse };

fn parse(fields: &mut Fields) -> Parsed {
    parsed(Dcti(settings::dcti(fields)?))
}

struct Dcti(Form);

impl Stage for Dcti {
    fn name(&self) -> &'static str {
        KIND.name
    }

    fn input_format(&self, offered: Format) -> Format {
        offered.for_blocks()
    }

    fn plan(&self, plan: &mut Plan<'_>) -> Result<()> {
        let (input, form) = (plan.format(), self.0);
        if let (Form::Mild(settings), Layout::Yuv411, Siting::Left) =
            (form, input.layout, input.siting)
        {
            add_mild_411(plan, settings);
            return Ok(());
        }
        let is_mild = matches!(form, Form::Mild(_));
        // The chips interpolate for themselves, but only along a line and from the left.
        let (layout, sampling) = match input.layout {
            _ if is_mild || input.siting == Siting::Centre => (Layout::Yuv444, Sampling::Yuv444),
            Layout::Yuv411 => (Layout::Yuv411, Sampling::Yuv411),
            Layout::Yuv420 | Layout::Yuv422 => (Layout::Yuv422, Sampling::Yuv422),
            _ => (Layout::Yuv444, Sampling::Yuv444),
        };
        let converted = plan.convert(input.with_chroma(layout, Siting::Left));
        // The mild form only undoes the blur of subsampling.
        if input.layout == Layout::Mono || is_mild && input.layout == Layout::Yuv444 {
            return Ok(());
        }
        let form = match form {
            Form::Saa4977h(settings) => Form::Saa4977h(settings.with_sampling(sampling)),
            Form::Saa7158(settings) => Form::Saa7158(settings.with_sampling(sampling)),
            mild => mild,
        };
        let (output, backend) =
            (converted.with_chroma(Layout::Yuv444, Siting::Left), plan.backend());
        plan.filter(output, move |frame| {
            let mut made = sharing_luma(&frame, output);
            with_sample!(output, T => improve::<T>(backend, &form, &frame, &mut made))?;
            Ok(made)
        });
        Ok(())
    }
}

/// Chroma this narrow has lost enough to the camera's low-pass to be worth sharpening first.
fn add_mild_411(plan: &mut Plan<'_>, settings: mild::Settings) {
    let (output, backend) =
        (plan.format().with_chroma(Layout::Yuv444, Siting::Left), plan.backend());
    plan.filter(output, move |frame| {
        let mut made = sharing_luma(&frame, output);
        with_sample!(output, T => {
            let mut wide: Vec<T> = vec![0; output.width];
            map_rows(&frame, &mut made, 1..3, |row, line| {
                line_scaler::sharpen::line(backend, row, &mut wide)?;
                mild::line(backend, &settings, &wide, line)
            })
        })?;
        Ok(made)
    });
}

fn improve<T: Sample + Pod>(
    backend: Backend,
    form: &Form,
    from: &Frame,
    to: &mut Frame,
) -> Result<(), LengthError> {
    let (_, input) = from.planes::<T>().split();
    let mut output = to.chroma_mut::<T>();
    for y in 0..input.u.height() {
        let rows = input.map(|plane| plane.row(y));
        let lines = output.each_mut().map(|plane| plane.row_mut(y));
        match form {
            Form::Saa4977h(settings) => dcti::saa4977h::line(backend, settings, rows, lines)?,
            Form::Saa7158(settings) => dcti::saa7158::line(backend, settings, rows, lines)?,
            Form::Mild(settings) => {
                mild::line(backend, settings, rows.u, lines.u)?;
                mild::line(backend, settings, rows.v, lines.v)?;
            }
        }
    }
    Ok(())
}
