//! DCTI's step responses.

use std::iter::repeat_n;

use dcti::Sampling;
use featurebox_models::Fields;
use featurebox_models::settings::{self, Dcti};

use super::chart::{Chart, Points};
use crate::Result;
use crate::models::{Model, filters, scaler};

/// 4:1:1 samples of U, beside a colourless V.
const SIGNALS: [(&str, &[i64]); 2] = [
    (
        "DCTI on a soft step and a hard one",
        &[64, 64, 70, 94, 128, 162, 186, 192, 192, 192, 64, 64, 64],
    ),
    (
        "DCTI on a narrow bar and a staircase",
        &[48, 48, 48, 208, 48, 48, 48, 128, 128, 208, 208, 208],
    ),
];
const COLOURLESS: i64 = 128;
const SAMPLING: Sampling = Sampling::Yuv411;

pub(super) fn dcti(fields: &mut Fields) -> Result<Vec<Chart>> {
    let form = settings::dcti(fields)?;
    let chart = |(title, samples): (&str, &[i64])| {
        let held: Vec<_> = samples.iter().flat_map(|&x| repeat_n(x, SAMPLING.pixels())).collect();
        let is_mild = matches!(form, Dcti::Mild(_));
        let (name, interpolator) = match is_mild {
            true => ("sharpened interpolation", scaler::sharpener(8)),
            false => ("linear interpolation", scaler::upsampler(Default::default(), 8)),
        };
        let plain = run(interpolator, &held);
        let input = if is_mild { &plain } else { &held };
        let improved = run(filters::dcti_model(form, SAMPLING, 8), input);
        Chart::new(title, "pixel", "U (code)")
            .reference(name, points(&plain))
            .curve("DCTI", points(&improved))
    };
    Ok(SIGNALS.map(chart).into())
}

/// The first output of `model` for `line` with its ends repeated.
fn run(mut model: Model, line: &[i64]) -> Vec<i64> {
    let lead = model.warm_up.next_multiple_of(SAMPLING.pixels());
    let fed =
        repeat_n(&line[0], lead).chain(line).chain(repeat_n(&line[line.len() - 1], model.latency));
    let outputs = fed.map(|&u| (model.step)(&[u, COLOURLESS][..model.inputs.len()])[0]);
    outputs.skip(lead + model.latency).collect()
}

fn points(line: &[i64]) -> Points {
    line.iter().enumerate().map(|(pixel, &code)| (pixel as f64, code as f64)).collect()
}
