//! Frequency responses.

use std::f64::consts::TAU;

use adc_model::{STEPS_PER_SECOND, Volts};
use featurebox_models::{FORM, Fields, Model, settings};
use line_scaler::{compress, mix};

use super::chart::Chart;
use super::probe::{Swing, model, response, sweep};
use crate::error::Result;

const MEGAHERTZ: &str = "frequency (MHz)";
const UPSAMPLING: &str = "Chroma upsampling";
const CYCLES: &str = "frequency (cycles a pixel)";
/// The sample rates that the datasheets' frequencies refer to.
const SAA4977H_MHZ: f64 = 16.0;
const SAA7158_MHZ: f64 = 27.0;

fn gain_chart(title: &str, x_label: &'static str) -> Chart {
    Chart { floor: -50.0, ..Chart::new(title, x_label, "gain (dB)") }
}

fn of_model(rate: f64, swing: Swing, mut model: Model) -> Vec<(f64, f64)> {
    sweep(rate, |wave| swing.through(&mut model, wave))
}

pub(super) fn peaking(fields: &mut Fields) -> Result<Vec<Chart>> {
    let model = model(fields, "peaking", "depth=10,out_depth=same,headroom=0")?;
    let meaning = "Of the sine, in 8-bit steps. Coring and attenuation depend on it.";
    let amplitude = fields.number("amplitude", meaning, 1..=127_u8, 16)?;
    let is_saa7158 = model.get(FORM).is_some_and(|form| form.eq_ignore_ascii_case("saa7158"));
    let rate = if is_saa7158 { SAA7158_MHZ } else { SAA4977H_MHZ };
    let swing = Swing { amplitude: 4.0 * f64::from(amplitude), ..Swing::TEN_BITS };
    let points = of_model(rate, swing, model);
    Ok(vec![gain_chart(&format!("Peaking, sampled at {rate} MHz"), MEGAHERTZ).curve("", points)])
}

pub(super) fn post_filter(_: &mut Fields) -> Result<Vec<Chart>> {
    let model = Model::new("dcti:dcti_gain=0,dcti_filteron=1,sampling=444,depth=10")?;
    Ok(vec![
        gain_chart("DCTI post-filter", MEGAHERTZ)
            .curve("", of_model(SAA4977H_MHZ, Swing::TEN_BITS, model)),
    ])
}

pub(super) fn prefilter(_: &mut Fields) -> Result<Vec<Chart>> {
    /// Half the distance, in MHz, between the two tones whose phases give a group delay.
    const APART: f64 = 0.05;
    let rate = f64::from(STEPS_PER_SECOND) / 1e6;
    let (swing, mut model) = (
        Swing { middle: 0.0, amplitude: Volts::ONE.to_bits().into() },
        Model::new("adc-model:form=prefilter")?,
    );
    let mut phase = |mhz: f64| response(mhz / rate, |wave| swing.through(&mut model, wave)).phase;
    let delay = |mhz: f64| {
        (mhz, 1e3 * (phase(mhz - APART) - phase(mhz + APART)).rem_euclid(TAU) / (TAU * 2.0 * APART))
    };
    let delays = (0..=40).map(|step| f64::from(step) / 5.0).map(delay).collect();
    Ok(vec![
        gain_chart("Prefilter", MEGAHERTZ).curve("", of_model(rate, swing, model)),
        Chart::new("Prefilter's group delay", MEGAHERTZ, "delay (ns)").curve("", delays),
    ])
}

pub(super) fn upsample(fields: &mut Fields) -> Result<Vec<Chart>> {
    let model = model(fields, "line-scaler", "form=upsample,depth=10")?;
    Ok(vec![gain_chart(UPSAMPLING, CYCLES).curve("", of_model(1.0, Swing::TEN_BITS, model))])
}

pub(super) fn sharpen(_: &mut Fields) -> Result<Vec<Chart>> {
    let points = of_model(1.0, Swing::TEN_BITS, Model::new("line-scaler:form=sharpen,depth=10")?);
    Ok(vec![gain_chart(UPSAMPLING, CYCLES).curve("", points)])
}

pub(super) fn downsample(fields: &mut Fields) -> Result<Vec<Chart>> {
    let mut model = model(fields, "line-scaler", "form=downsample,depth=10")?;
    let factor = if model.get("factor") == Some("2") { 2 } else { 4 };
    let points = sweep(1.0, |wave| {
        Swing::TEN_BITS.through(&mut model, wave).into_iter().step_by(factor).collect()
    });
    Ok(vec![gain_chart("Chroma downsampling", CYCLES).curve("", points)])
}

pub(super) fn compress(fields: &mut Fields) -> Result<Vec<Chart>> {
    let ratio = settings::compress(fields)?;
    let (group, mode) = (ratio.group(), u8::from(ratio == compress::Ratio::SevenSixths));
    let model = |taps| Model::new(&format!("compress:compress_mode={mode},taps={taps},depth=10"));
    let [luma, chroma] = [model(10)?, model(6)?].map(|mut model| {
        sweep(1.0, |wave| {
            let all = Swing::TEN_BITS.through(&mut model, wave).into_iter().enumerate();
            let kept = all.filter(|(input, _)| input % group != group - 1).zip(0..);
            kept.map(|((_, (_, value)), n)| {
                (f64::from(n) * group as f64 / (group - 1) as f64, value)
            })
            .collect()
        })
    });
    let chart = gain_chart("Horizontal compression", "frequency (cycles an input sample)");
    Ok(vec![chart.curve("luma", luma).curve("chroma", chroma)])
}

pub(super) fn zoom(fields: &mut Fields) -> Result<Vec<Chart>> {
    let (settings, swing) = (settings::zoom(fields)?, Swing::TEN_BITS);
    let advance = settings.advance().to_num::<f64>();
    let points = sweep(1.0, |column| {
        let code = |line: usize| column.get(line).map(|&value| swing.code(value) as u16);
        let output = |line| {
            let (direct, weight) = settings.source(line);
            let mixed = mix::step(&weight, code(direct)?, code(direct.saturating_sub(1))?);
            Some((line as f64 * advance, swing.value(mixed.into())))
        };
        (0..).map_while(output).collect()
    });
    Ok(vec![gain_chart("Vertical zoom", "frequency (cycles an input line)").curve("", points)])
}
