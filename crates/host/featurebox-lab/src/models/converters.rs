//! The forms of `adc-model` and `dac-model`.

use adc_model::{Channel, Gain, Prefilter, Quantiser, Volts, clamp, correction, overload};
use dac_model::response::Response;
use dac_model::{Dac, Load};
use featurebox_models::Fields;

use super::{Model, Pin, Port, flag, form};
use crate::Result;

pub(super) fn adc(fields: &mut Fields) -> Result<Model> {
    form(
        fields,
        &[
            ("channel", channel),
            ("prefilter", |_| Ok(prefilter())),
            ("overload", overload),
            ("correction", correction),
        ],
    )
}

fn volts(bits: i64) -> Volts {
    Volts::from_bits(bits as i32)
}

/// A specimen's seed, and the limits of its INL and DNL.
fn errors(fields: &mut Fields, most_dnl: u16) -> Result<(u64, u16, u16)> {
    let inl = fields.number("inl", "Largest INL, in thousandths of an LSB.", 0..=16_000, 1000)?;
    let dnl = fields.number("dnl", "Largest DNL, in thousandths of an LSB.", 0..=most_dnl, 500)?;
    Ok((specimen(fields)?, inl, dnl))
}

pub(crate) fn specimen(fields: &mut Fields) -> Result<u64> {
    Ok(fields.number("specimen", "The seed of the non-linearity.", 0..=u32::MAX, 1)?.into())
}

pub(crate) fn quantiser(fields: &mut Fields) -> Result<Quantiser> {
    let (seed, inl, dnl) = errors(fields, 999)?;
    Ok(Quantiser::specimen(seed, inl, dnl)?)
}

fn channel(fields: &mut Fields) -> Result<Model> {
    let steps =
        fields.number("gain", "In 256ths of a doubling.", Gain::MIN_STEPS..=Gain::MAX_STEPS, 0)?;
    let clamp = clamp::Settings::default()
        .with_capacitor_nanofarads(fields.number("capacitor", "In nanofarads.", 1..=1000, 10)?)?
        .with_leakage_nanoamps(fields.number("leakage", "In nanoamps.", -100..=100, 0)?)?
        .with_offset(fields.number(
            "offset",
            "Of the clamp, in microvolts.",
            -100_000..=100_000,
            0,
        )?)?;
    let settings = adc_model::Settings::default()
        .with_range(fields.number("range", "Full swing, in millivolts.", 100..=10_000, 1000)?)?
        .with_centred(flag(fields, "centred", "1 clamps to the centre, for U and V.")?)
        .with_bypass(flag(fields, "bypass", "1 bypasses the prefilter.")?)
        .with_standby(flag(fields, "standby", "1 turns the channel off.")?)
        .with_gain(Gain::new(steps)?)
        .with_clamp(clamp);
    let mut channel = Channel::new(quantiser(fields)?);
    let inputs = [Pin::pulses("clamp", 1..=128, 1..=512), Pin::volts("vin")];
    Ok(Model::new(inputs, [Port::new("dout", 8)], move |[pulse, source]| {
        channel.step(&settings, volts(source), pulse == 1);
        [channel.sample(&settings).into()]
    }))
}

pub(crate) fn prefilter() -> Model {
    let mut filter = Prefilter::new();
    Model::new([Pin::volts("vin")], [Port::volts("vout")], move |[x]| {
        [filter.step(volts(x)).to_bits().into()]
    })
}

fn overload(fields: &mut Fields) -> Result<Model> {
    let code = fields.number("overl_thr", "Threshold: 216, 224, 232 or 240.", 0..=3, 0)?;
    let (settings, mut counter) =
        (overload::Settings::default().with_threshold(code)?, overload::Counter::new());
    let inputs = [Pin::pulses("clear", 1..=1, 1..=6000), Pin::samples("din", 8)];
    let step = move |[clear, sample]: [i64; 2]| {
        let registered = counter.count();
        if clear == 1 {
            counter.finish();
        }
        counter.step(&settings, sample as u8);
        [registered.into()]
    };
    Ok(Model::new(inputs, [Port::new("count", 14)], step).timed(1, 0))
}

fn correction(fields: &mut Fields) -> Result<Model> {
    use correction::Mode::{Auto, Fixed, Keep};
    const LINE: u64 = 48;
    const PULSE: u64 = correction::SAMPLES as u64 + 2;
    let mode = fields.choice(
        "mode",
        "What is added.",
        &[("auto", Auto), ("fixed", Fixed), ("keep", Keep)],
    )?;
    let settings = correction::Settings::default()
        .with_mode(mode)
        .with_fixed_code(fields.number(
            "fixed",
            "The fixed correction, in two's complement.",
            0..=7,
            0,
        )?)?
        .with_tau(fields.number("tau", "Time constant: 4, 8, 16 or 32 lines.", 0..=3, 0)?)?;
    let pulse = Pin::script("clamp", 1, |row, _| (row % LINE < PULSE).into());
    // The porch takes offsets within and beyond the correction's range, and the picture tries the rails.
    let sample = Pin::script("din", 8, |row, random| match row % LINE < PULSE {
        true => {
            [134, 121, 130, 125, 128][(row / (40 * LINE) % 5) as usize] + i64::from(random.below(3))
                - 1
        }
        false => [0, 255, random.below(256).into()][random.below(3) as usize],
    });
    let mut corrector = correction::Corrector::new();
    Ok(Model::new([pulse, sample], [Port::new("dout", 8)], move |[pulse, sample]| {
        [corrector.step(&settings, sample as u8, pulse == 1).into()]
    }))
}

pub(super) fn dac(fields: &mut Fields) -> Result<Model> {
    form(fields, &[("levels", levels), ("response", response)])
}

pub(crate) fn levels(fields: &mut Fields) -> Result<Model> {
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
    let (seed, inl, dnl) = errors(fields, 16_000)?;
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
    Ok(Model::new([Pin::samples("din", bits.into())], [Port::volts("vout")], move |[code]| {
        [load.at_termination(dac.volts(code as u16)).to_bits().into()]
    }))
}

fn response(fields: &mut Fields) -> Result<Model> {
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
        .with_delay(delay)?
        .with_slew_volts_per_microsecond(Some(slew))?;
    let (settings, mut output) = (
        settings
            .with_bandwidth_kilohertz(Some(bandwidth))?
            .with_tail_thousandths(share)?
            .with_tail_time_picoseconds(tail)?,
        Response::new(),
    );
    let model = Model::new([Pin::volts("vin")], [Port::volts("vout")], move |[level]| {
        [output.step(&settings, volts(level)).to_bits().into()]
    });
    Ok(Model { latency: settings.delay_steps(), ..model })
}
