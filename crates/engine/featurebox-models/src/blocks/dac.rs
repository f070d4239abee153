//! `dac-model`.

use dac_model::response::Response;
use dac_model::{Dac, Load};

use crate::design::{Design, form};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port, volts};
use crate::settings;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(fields, &[("levels", levels), ("response", response)])
}

fn levels(fields: &mut Fields) -> Result<Design> {
    const MILLIVOLTS: i32 = 20_000;
    const OHMS: u32 = 1_000_000;
    let bits = fields.number("bits", "Resolution.", 1..=10, 8)?;
    let zero = fields.number(
        "zero",
        "Open output at code 0, in millivolts.",
        -MILLIVOLTS..=MILLIVOLTS,
        200,
    )?;
    let full = fields.number(
        "full",
        "Open output at the top code, in millivolts.",
        -MILLIVOLTS..=MILLIVOLTS,
        2200,
    )?;
    let reference = fields.number("reference", "In thousandths of nominal.", 1..=2000, 1000)?;
    let source = fields.number("source", "Ohms before the termination.", 0..=OHMS, 75)?;
    let termination = fields.number("termination", "In ohms.", 1..=OHMS, 75)?;
    let (seed, inl, dnl) = settings::non_linearity(fields, 16_000)?;
    let settings =
        dac_model::Settings::default().with_bits(bits)?.with_range_millivolts([zero, full])?;
    let dac = Dac::new(
        &settings
            .with_reference_thousandths(reference)?
            .with_inl_thousandths(inl)?
            .with_dnl_thousandths(dnl)?
            .with_seed(seed),
    );
    let load = Load::new(source, 0, termination)?;
    Ok(Design::logic(
        [Pin::plane("din", bits.into(), Component::Y)],
        [Port::volts("vout")],
        move |[code]| [load.at_termination(dac.volts(code as u16)).to_bits().into()],
    ))
}

fn response(fields: &mut Fields) -> Result<Design> {
    const MOST: u32 = 1_000_000;
    let step = fields.number("step", "A row, in picoseconds.", 1..=MOST, 4000)?;
    let delay = fields.number("delay", "In picoseconds.", 0..=MOST, 0)?;
    let slew = fields.number("slew", "In volts a microsecond.", 1..=60_000, 200)?;
    let bandwidth = fields.number("bandwidth", "In kilohertz.", 1..=MOST, 20_000)?;
    let share =
        fields.number("tail", "Thousandths of a change that settle slowly.", 0..=1000, 0)?;
    let tail =
        fields.number("tail_time", "Their time constant, in picoseconds.", 1..=MOST, 50_000)?;
    let settings = dac_model::response::Settings::new(step)?
        .with_delay_picoseconds(delay)?
        .with_slew_volts_per_microsecond(Some(slew))?;
    let settings = settings
        .with_bandwidth_kilohertz(Some(bandwidth))?
        .with_tail_thousandths(share)?
        .with_tail_time_picoseconds(tail)?;
    let (inputs, outputs) = ([Pin::volts("vin")], [Port::volts("vout")]);
    let design = Design::new(inputs, outputs, Response::new(), move |output, [level]| {
        [output.step(&settings, volts(level)).to_bits().into()]
    });
    Ok(Design { latency: settings.delay_steps(), ..design })
}
