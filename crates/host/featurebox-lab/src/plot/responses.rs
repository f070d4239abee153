//! Frequency responses.

use std::f64::consts::TAU;

use adc_model::{STEPS_PER_SECOND, Volts};
use featurebox_models::Fields;
use featurebox_models::settings::{self, Dcti, Peaking};
use line_scaler::compress::Length;
use line_scaler::mix;

use super::chart::Chart;
use super::probe::{Swing, response, sweep};
use crate::Result;
use crate::models::{Model, converters, filters, scaler};

const MEGAHERTZ: &str = "frequency (MHz)";
const UPSAMPLING: &str = "Chroma upsampling";
const CYCLES: &str = "frequency (cycles a pixel)";
/// The sample rates that the datasheets' frequencies refer to.
const SAA4977H_MHZ: f64 = 16.0;
const SAA7158_MHZ: f64 = 27.0;
const DEPTH: u32 = 10;

fn gain_chart(title: &str, x_label: &'static str) -> Chart {
    Chart { floor: -50.0, ..Chart::new(title, x_label, "gain (dB)") }
}

fn of_model(rate: f64, swing: Swing, mut model: Model) -> Vec<(f64, f64)> {
    sweep(rate, |wave| swing.through(&mut model, wave))
}

pub(super) fn peaking(fields: &mut Fields) -> Result<Vec<Chart>> {
    let form = settings::peaking(fields)?;
    let meaning = "Of the sine, in 8-bit steps. Coring and attenuation depend on it.";
    let amplitude = fields.number("amplitude", meaning, 1..=127_u8, 16)?;
    let rate = if matches!(form, Peaking::Saa7158(_)) { SAA7158_MHZ } else { SAA4977H_MHZ };
    let swing = Swing { amplitude: 4.0 * f64::from(amplitude), ..Swing::TEN_BITS };
    let points = of_model(rate, swing, filters::peaking_model(form, DEPTH, DEPTH));
    Ok(vec![gain_chart(&format!("Peaking, sampled at {rate} MHz"), MEGAHERTZ).curve("", points)])
}

pub(super) fn post_filter(_: &mut Fields) -> Result<Vec<Chart>> {
    let form = Dcti::Saa4977h(
        dcti::saa4977h::Settings::default().with_gain_code(0)?.with_post_filter(true),
    );
    let model = filters::dcti_model(form, dcti::Sampling::Yuv444, DEPTH);
    Ok(vec![
        gain_chart("DCTI post-filter", MEGAHERTZ)
            .curve("", of_model(SAA4977H_MHZ, Swing::TEN_BITS, model)),
    ])
}

pub(super) fn prefilter(_: &mut Fields) -> Result<Vec<Chart>> {
    /// Half the distance, in MHz, between the two tones whose phases give a group delay.
    const APART: f64 = 0.05;
    let rate = f64::from(STEPS_PER_SECOND) / 1e6;
    let (swing, mut model) =
        (Swing { middle: 0.0, amplitude: Volts::ONE.to_bits().into() }, converters::prefilter());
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
    let model = scaler::upsampler(scaler::upsample_settings(fields)?, DEPTH);
    Ok(vec![gain_chart(UPSAMPLING, CYCLES).curve("", of_model(1.0, Swing::TEN_BITS, model))])
}

pub(super) fn sharpen(_: &mut Fields) -> Result<Vec<Chart>> {
    let points = of_model(1.0, Swing::TEN_BITS, scaler::sharpener(DEPTH));
    Ok(vec![gain_chart(UPSAMPLING, CYCLES).curve("", points)])
}

pub(super) fn downsample(fields: &mut Fields) -> Result<Vec<Chart>> {
    let settings = scaler::downsample_settings(fields)?;
    let (mut model, factor) = (scaler::downsampler(settings, DEPTH), settings.factor().get());
    let points = sweep(1.0, |wave| {
        Swing::TEN_BITS.through(&mut model, wave).into_iter().step_by(factor).collect()
    });
    Ok(vec![gain_chart("Chroma downsampling", CYCLES).curve("", points)])
}

pub(super) fn compress(fields: &mut Fields) -> Result<Vec<Chart>> {
    let settings = scaler::compress_ratio(fields)?;
    let group = settings.ratio().group();
    let [luma, chroma] = [Length::Ten, Length::Six].map(|length| {
        let mut model = scaler::compressor(settings.with_length(length), DEPTH);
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
    let (settings, swing) = (scaler::zoom_settings(fields)?, Swing::TEN_BITS);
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
