//! The `dcti` stage.

use bytemuck::Pod;
use dcti::{LengthError, Sample, Sampling, Uv, mild};
use featurebox_io::{Frame, Layout, Siting};

use super::{Kind, Recipe, recipe};
use crate::convert::with_chroma;
use crate::fields::Fields;
use crate::help::FORM;
use crate::plan::Plan;
use crate::rows::{map_rows, sharing_luma};
use crate::stage::with_sample;
use crate::{Backend, Result};

pub(super) const KIND: Kind =
    Kind { name: "dcti", summary: "Chroma to 4:4:4, with steeper colour edges", parse };

const SAA4977H_DEFAULTS: &str =
    "dcti_gain=4,dcti_threshold=1,dcti_limit=0,dcti_protection=1,dcti_superhill=1";
const SAA7158_DEFAULTS: &str = "gain=3,range=0";
/// Gain and limit. They are below the block's own, since the interpolation sharpens too.
const MILD_DEFAULTS: (u8, u8) = (4, 2);

/// One form of DCTI, with its settings.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each is named after its module in the block")]
pub enum Form {
    Saa4977h(dcti::saa4977h::Settings),
    Saa7158(dcti::saa7158::Settings),
    Mild(mild::Settings),
}

type ParseForm = fn(&mut Fields) -> Result<Form>;

fn parse(fields: &mut Fields) -> Result<Recipe> {
    let form = form(fields)?;
    recipe(move |plan| add(plan, form))
}

/// Asks for the form, and then for its fields.
pub fn form(fields: &mut Fields) -> Result<Form> {
    let forms: [(_, ParseForm); 3] =
        [("saa4977h", saa4977h_form), ("saa7158", saa7158_form), ("mild", mild_form)];
    let meaning = "Whose circuit and fields. `mild` is in no chip, and is closest to the scene.";
    fields.choice(FORM, meaning, &forms)?(fields)
}

fn saa4977h_form(fields: &mut Fields) -> Result<Form> {
    let defaults = super::preset_registers::<saa4977h::Registers>(SAA4977H_DEFAULTS);
    let registers = fields.registers(defaults, |field| field.name.starts_with("dcti_"))?;
    Ok(Form::Saa4977h(registers.dcti()))
}

fn saa7158_form(fields: &mut Fields) -> Result<Form> {
    let defaults = super::preset_registers::<saa7158::Registers>(SAA7158_DEFAULTS);
    let registers = fields.registers(defaults, |field| matches!(field.name, "gain" | "range"))?;
    Ok(Form::Saa7158(registers.dcti()))
}

fn mild_form(fields: &mut Fields) -> Result<Form> {
    let (gain, limit) = MILD_DEFAULTS;
    let gain = fields.number("gain", "Gain; 0 only interpolates.", 0..=15, gain)?;
    let limit = fields.number("limit", "Largest shift, in quarters of a pixel.", 0..=8, limit)?;
    Ok(Form::Mild(mild::Settings::default().with_gain(gain)?.with_limit(limit)?))
}

fn add(plan: &mut Plan, form: Form) -> Result<()> {
    let input = plan.convert_for_blocks();
    if let (Form::Mild(settings), Layout::Yuv411, Siting::Left) = (form, input.layout, input.siting)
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
    let converted = plan.convert(with_chroma(input, layout, Siting::Left));
    // The mild form only undoes the blur of subsampling.
    if input.layout == Layout::Mono || is_mild && input.layout == Layout::Yuv444 {
        return Ok(());
    }
    let form = match form {
        Form::Saa4977h(settings) => Form::Saa4977h(settings.with_sampling(sampling)),
        Form::Saa7158(settings) => Form::Saa7158(settings.with_sampling(sampling)),
        mild => mild,
    };
    let (output, backend) = (with_chroma(converted, Layout::Yuv444, Siting::Left), plan.backend());
    plan.filter(output, move |frame| {
        let mut made = sharing_luma(&frame, output);
        with_sample!(output, T => form.frame::<T>(backend, &frame, &mut made))?;
        Ok(made)
    });
    Ok(())
}

/// Chroma this narrow has lost enough to the camera's low-pass to be worth sharpening first.
fn add_mild_411(plan: &mut Plan, settings: mild::Settings) {
    let (output, backend) =
        (with_chroma(plan.format(), Layout::Yuv444, Siting::Left), plan.backend());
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

impl Form {
    fn frame<T: Sample + Pod>(
        &self,
        backend: Backend,
        from: &Frame,
        to: &mut Frame,
    ) -> Result<(), LengthError> {
        let (_, input) = from.planes::<T>().split();
        let mut output = to.chroma_mut::<T>();
        for y in 0..input.u.height() {
            let rows = input.map(|plane| plane.row(y));
            let lines = output.each_mut().map(|plane| plane.row_mut(y));
            self.line(backend, rows, lines)?;
        }
        Ok(())
    }

    fn line<T: Sample>(
        &self,
        backend: Backend,
        input: Uv<&[T]>,
        output: Uv<&mut [T]>,
    ) -> Result<(), LengthError> {
        match self {
            Self::Saa4977h(settings) => dcti::saa4977h::line(backend, settings, input, output),
            Self::Saa7158(settings) => dcti::saa7158::line(backend, settings, input, output),
            Self::Mild(settings) => {
                mild::line(backend, settings, input.u, output.u)?;
                mild::line(backend, settings, input.v, output.v)
            }
        }
    }
}
