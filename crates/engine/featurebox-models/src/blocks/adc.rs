//! `adc-model`.

use adc_model::{Channel, Gain, Prefilter, Volts, clamp, correction, overload};

use crate::design::{Design, form};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Port, volts};
use crate::settings;

/// The ends of the range of volts.
const LOWEST: i64 = i32::MIN as i64;
const HIGHEST: i64 = i32::MAX as i64;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(
        fields,
        &[
            ("channel", channel),
            ("prefilter", prefilter),
            ("overload", overload),
            ("correction", correction),
        ],
    )
}

fn channel(fields: &mut Fields) -> Result<Design> {
    let steps =
        fields.number("gain", "In 256ths of a doubling.", Gain::MIN_STEPS..=Gain::MAX_STEPS, 0)?;
    let clamp = clamp::Settings::default()
        .with_capacitor_nanofarads(fields.number("capacitor", "In nanofarads.", 1..=1000, 10)?)?
        .with_leakage_nanoamps(fields.number("leakage", "In nanoamps.", -100..=100, 0)?)?
        .with_offset_microvolts(fields.number(
            "offset",
            "Of the clamp, in microvolts.",
            -100_000..=100_000,
            0,
        )?)?;
    let settings = adc_model::Settings::default()
        .with_range_millivolts(fields.number(
            "range",
            "Full swing, in millivolts.",
            100..=10_000,
            1000,
        )?)?
        .with_centred(fields.flag("centred", "1 clamps to the centre, for U and V.")?)
        .with_bypass(fields.flag("bypass", "1 bypasses the prefilter.")?)
        .with_standby(fields.flag("standby", "1 turns the channel off.")?)
        .with_gain(Gain::new(steps)?)
        .with_clamp(clamp);
    let channel = Channel::new(settings::quantiser(fields)?);
    let inputs = [Pin::pulses("clamp", 1..=128, 1..=512), Pin::volts("vin")];
    let design =
        Design::new(inputs, [Port::new("dout", 8)], channel, move |channel, [pulse, source]| {
            channel.step(&settings, volts(source), pulse == 1);
            [channel.sample(&settings).into()]
        });
    // The clamp first charges the capacitor each way, so that the sum at the pin passes both rails.
    let far = i64::from(Volts::from_num(4).to_bits());
    let rails =
        [([1, far], 500), ([0, LOWEST], 32), ([1, -far], 6000), ([0, HIGHEST], 32), ([0, 0], 64)];
    let design = design.built_in(|name| matches!(name, "inl" | "dnl" | "specimen"));
    Ok(design.clamp_rows(rails).clamp_fields("gain=128"))
}

fn prefilter(_: &mut Fields) -> Result<Design> {
    let (inputs, outputs) = ([Pin::volts("vin")], [Port::volts("vout")]);
    let design = Design::new(inputs, outputs, Prefilter::new(), |filter, [x]| {
        [filter.step(volts(x)).to_bits().into()]
    });
    // A step from rail to rail overshoots the range of volts.
    Ok(design.clamp_rows([LOWEST, HIGHEST, LOWEST, 0].map(|level| ([level], 32))))
}

fn overload(fields: &mut Fields) -> Result<Design> {
    const COUNT_BITS: u32 = 14;
    let code = fields.number("overl_thr", "Threshold: 216, 224, 232 or 240.", 0..=3, 0)?;
    let settings = overload::Settings::default().with_threshold_code(code)?;
    let inputs = [Pin::pulses("clear", 1..=1, 1..=6000), Pin::samples("din", 8)];
    let step = move |counter: &mut overload::Counter, [clear, sample]: [i64; 2]| {
        let registered = counter.count();
        if clear == 1 {
            counter.finish();
        }
        counter.step(&settings, sample as u8);
        [registered.into()]
    };
    let design =
        Design::new(inputs, [Port::new("count", COUNT_BITS)], overload::Counter::new(), step);
    Ok(design.timed(1, 0).clamp_rows([([0, 255], (1 << COUNT_BITS) + 16)]))
}

fn correction(fields: &mut Fields) -> Result<Design> {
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
        .with_tau_code(fields.number("tau", "Time constant: 4, 8, 16 or 32 lines.", 0..=3, 0)?)?;
    let pulse = Pin::script("clamp", 1, |row, _| (row % LINE < PULSE).into());
    // The porch takes offsets within and beyond the correction's range, and the picture tries the rails.
    let sample = Pin::script("din", 8, |row, random| match row % LINE < PULSE {
        true => {
            [134, 121, 130, 125, 128][(row / (40 * LINE) % 5) as usize] + i64::from(random.below(3))
                - 1
        }
        false => [0, 255, random.below(256).into()][random.below(3) as usize],
    });
    let corrector = correction::Corrector::new();
    Ok(Design::new(
        [pulse, sample],
        [Port::new("dout", 8)],
        corrector,
        move |corrector, [pulse, sample]| {
            [corrector.step(&settings, sample as u8, pulse == 1).into()]
        },
    ))
}
