//! The `peaking` stage.

use featurebox_io::Frame;

use super::{Kind, Recipe, recipe};
use crate::Result;
use crate::fields::Fields;
use crate::help::FORM;
use crate::plan::Plan;
use crate::rows::map_rows;
use crate::stage::with_sample;

pub(super) const KIND: Kind =
    Kind { name: "peaking", summary: "Sharpen luma along the lines, sparing noise", parse };

const SAA4977H_DEFAULTS: &str = "pk_alpha=1,pk_beta=2,pk_tau=1,pk_delta=2,pk_neggain=1,pk_corthr=1";
const SAA7158_DEFAULTS: &str = "wg=3,bp=1,bfb=0,coring=1";

/// One form of peaking, with its settings.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each is named after its module in the block")]
pub enum Form {
    Saa4977h(peaking::saa4977h::Settings),
    Saa7158(peaking::saa7158::Settings),
}

type ParseForm = fn(&mut Fields) -> Result<Form>;

fn parse(fields: &mut Fields) -> Result<Recipe> {
    let form = form(fields)?;
    recipe(move |plan| add(plan, form))
}

/// Asks for the form, and then for its fields.
pub fn form(fields: &mut Fields) -> Result<Form> {
    let forms: [(_, ParseForm); 2] = [("saa4977h", saa4977h_form), ("saa7158", saa7158_form)];
    fields.choice(FORM, "Whose circuit and fields.", &forms)?(fields)
}

// The levels of a chip's DAC are for its chip stage. Here black and white stay where they are.

fn saa4977h_form(fields: &mut Fields) -> Result<Form> {
    let defaults = super::preset_registers::<saa4977h::Registers>(SAA4977H_DEFAULTS);
    let registers = fields.registers(defaults, |field| field.name.starts_with("pk_"))?;
    Ok(Form::Saa4977h(registers.peaking().with_headroom(false)))
}

fn saa7158_form(fields: &mut Fields) -> Result<Form> {
    let defaults = super::preset_registers::<saa7158::Registers>(SAA7158_DEFAULTS);
    let registers =
        fields.registers(defaults, |field| matches!(field.name, "wg" | "bp" | "bfb" | "coring"))?;
    Ok(Form::Saa7158(registers.peaking().with_headroom(false).with_nine_bits(false)))
}

fn add(plan: &mut Plan, form: Form) -> Result<()> {
    let (format, backend) = (plan.convert_for_blocks(), plan.backend());
    plan.filter(format, move |frame| {
        let mut made = Frame::new(format);
        (1..3).for_each(|index| made.share_plane(index, &frame));
        with_sample!(format, T => map_rows::<T>(&frame, &mut made, 0..1, |row, line| match &form {
            Form::Saa4977h(settings) => peaking::saa4977h::line(backend, settings, row, line),
            Form::Saa7158(settings) => peaking::saa7158::line(backend, settings, row, line),
        }))?;
        Ok(made)
    });
    Ok(())
}
