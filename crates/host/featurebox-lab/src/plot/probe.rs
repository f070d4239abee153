//! Measuring a running filter with sines.

use std::f64::consts::TAU;

use featurebox_models::{Entry, Fields, Model};

use super::chart::Points;
use crate::error::Result;

/// Rows to let pass, and rows to measure. Each is a whole number of every filter's groups.
const SETTLE: usize = 112;
const MEASURED: usize = 1344;
/// Frequencies in a sweep.
const STEPS: u32 = 160;

/// What a filter does to one frequency.
pub(super) struct Response {
    pub(super) gain: f64,
    /// In radians.
    pub(super) phase: f64,
}

/// The response at `frequency`, in cycles a sample. `run` takes an input that swings from -1 to 1,
/// and gives each output on the same scale, with the time of the input that it stands for.
///
/// A cosine and a sine make one complex tone, which stays apart from its aliases at any rate.
pub(super) fn response(frequency: f64, mut run: impl FnMut(&[f64]) -> Points) -> Response {
    let mut run = |wave: fn(f64) -> f64| {
        run(&Vec::from_iter(
            (0..SETTLE + MEASURED + SETTLE).map(|n| wave(TAU * frequency * n as f64)),
        ))
    };
    let (mut re, mut im, mut count) = (0.0, 0.0, 0.0);
    for ((time, cosine), (_, sine)) in run(f64::cos).into_iter().zip(run(f64::sin)) {
        if (SETTLE as f64..(SETTLE + MEASURED) as f64).contains(&time) {
            let (sin, cos) = (TAU * frequency * time).sin_cos();
            (re, im, count) =
                (re + cosine * cos + sine * sin, im + sine * cos - cosine * sin, count + 1.0);
        }
    }
    Response { gain: re.hypot(im) / count, phase: im.atan2(re) }
}

/// The gain in decibels from 0 to half of `rate`.
pub(super) fn sweep(rate: f64, mut run: impl FnMut(&[f64]) -> Points) -> Points {
    /// Rounding hides anything lower.
    const SILENCE: f64 = 1e-4;
    /// At a simple fraction of the rate, harmonics would fold onto the tone. This slides them off.
    const NUDGE: f64 = 0.5 / MEASURED as f64;
    let frequencies = (0..=STEPS).map(|step| f64::from(step) / f64::from(2 * STEPS));
    frequencies
        .map(|it| (it * rate, 20.0 * response(it + NUDGE, &mut run).gain.max(SILENCE).log10()))
        .collect()
}

/// How a wave from -1 to 1 becomes a model's codes.
#[derive(Clone, Copy)]
pub(super) struct Swing {
    pub(super) middle: f64,
    pub(super) amplitude: f64,
}

impl Swing {
    /// Most of 10 bits, with room for a filter's ripple.
    pub(super) const TEN_BITS: Self = Self { middle: 512.0, amplitude: 400.0 };

    pub(super) fn code(self, value: f64) -> i64 {
        (self.middle + self.amplitude * value).round() as i64
    }

    pub(super) fn value(self, code: i64) -> f64 {
        (code as f64 - self.middle) / self.amplitude
    }

    /// Drives every input of `model` with `wave`, and gives its first output for each sample.
    pub(super) fn through(self, model: &mut Model, wave: &[f64]) -> Points {
        let outputs = first_output(model, wave.iter().map(|&value| self.code(value)));
        let outputs = outputs.into_iter().skip(model.latency());
        outputs.enumerate().map(|(time, code)| (time as f64, self.value(code))).collect()
    }
}

/// Drives every input of `model` with `codes`, which must fit them, and gives its first output.
pub(super) fn first_output(model: &mut Model, codes: impl Iterator<Item = i64>) -> Vec<i64> {
    let (width, step) = (model.inputs().len(), model.outputs().len());
    let inputs = Vec::from_iter(codes.flat_map(|code| std::iter::repeat_n(code, width)));
    let mut outputs = vec![0; inputs.len() / width * step];
    model.run(&inputs, &mut outputs).expect("the codes fit the inputs");
    outputs.into_iter().step_by(step).collect()
}

/// The model `name` with the fields of `fixed`, and with the others from the user's `fields`.
pub(super) fn model(fields: &mut Fields, name: &str, fixed: &str) -> Result<Model> {
    let entry = Entry::find(name)?;
    Ok(fields.fixing(fixed, |fields| Model::from_fields(entry, fields))?)
}
