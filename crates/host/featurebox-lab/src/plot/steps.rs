//! DCTI's step responses.

use std::iter::repeat_n;

use dcti::{Sampling, Uv, mild, saa4977h, saa7158};
use featurebox_core::Clocked;
use featurebox_models::Fields;
use featurebox_models::settings::{self, Dcti};
use line_scaler::{sharpen, upsample};

use super::chart::{Chart, Points};
use crate::error::Result;

/// 4:1:1 samples of U, beside a colourless V.
const SIGNALS: [(&str, &[u8]); 2] = [
    (
        "DCTI on a soft step and a hard one",
        &[64, 64, 70, 94, 128, 162, 186, 192, 192, 192, 64, 64, 64],
    ),
    (
        "DCTI on a narrow bar and a staircase",
        &[48, 48, 48, 208, 48, 48, 48, 128, 128, 208, 208, 208],
    ),
];
const COLOURLESS: u8 = 128;
const SAMPLING: Sampling = Sampling::Yuv411;

pub(super) fn dcti(fields: &mut Fields) -> Result<Vec<Chart>> {
    let form = settings::dcti(fields)?;
    let chart = |(title, samples): (&str, &[u8])| {
        let held: Vec<_> = samples.iter().flat_map(|&x| repeat_n(x, SAMPLING.pixels())).collect();
        let (name, plain) = match form {
            Dcti::Mild(_) => ("sharpened interpolation", plane(sharpen::Filter::new(), &(), &held)),
            _ => {
                ("linear interpolation", plane(upsample::Filter::new(), &Default::default(), &held))
            }
        };
        let improved = match form {
            Dcti::Saa4977h(it) => pair(saa4977h::Filter::new(), &it.with_sampling(SAMPLING), &held),
            Dcti::Saa7158(it) => pair(saa7158::Filter::new(), &it.with_sampling(SAMPLING), &held),
            Dcti::Mild(it) => plane(mild::Filter::new(), &it, &plain),
        };
        Chart::new(title, "pixel", "U (code)")
            .reference(name, points(&plain))
            .curve("DCTI", points(&improved))
    };
    Ok(SIGNALS.map(chart).into())
}

fn plane<F: Clocked<Input = u8, Output = u8>>(
    mut filter: F,
    settings: &F::Settings,
    line: &[u8],
) -> Vec<u8> {
    filter.run_line(settings, line.iter().copied()).collect()
}

/// U from a filter that also takes V.
fn pair<F: Clocked<Input = Uv<u8>, Output = Uv<u8>>>(
    mut filter: F,
    settings: &F::Settings,
    line: &[u8],
) -> Vec<u8> {
    filter
        .run_line(settings, line.iter().map(|&u| Uv { u, v: COLOURLESS }))
        .map(|uv| uv.u)
        .collect()
}

fn points(line: &[u8]) -> Points {
    line.iter().enumerate().map(|(pixel, &code)| (pixel as f64, code.into())).collect()
}
