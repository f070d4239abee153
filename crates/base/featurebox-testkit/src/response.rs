//! Frequency responses, measured with a sine.

use std::f64::consts::TAU;

/// What a filter does to one frequency.
#[derive(Clone, Copy, Debug)]
pub struct Response {
    /// Output amplitude over input amplitude.
    pub gain: f64,
    /// In radians; positive if the output leads.
    pub phase: f64,
}

impl Response {
    /// The gain in decibels.
    pub fn decibels(self) -> f64 {
        20.0 * self.gain.log10()
    }
}

/// Measures `filter`, which keeps the rate, with a cosine of amplitude 1. `frequency` is in cycles
/// a sample, and the result is exact for multiples of 1/1000.
pub fn response(frequency: f64, filter: impl FnOnce(&[f64]) -> Vec<f64>) -> Response {
    const MEASURED: usize = 1000;
    const MARGIN: usize = 200;
    let angle = |n: usize| TAU * frequency * n as f64;
    let input: Vec<_> = (0..MEASURED + 2 * MARGIN).map(|n| angle(n).cos()).collect();
    let component = |signal: &[f64]| {
        let add = |(re, im): (f64, f64), n: usize| {
            (re + signal[n] * angle(n).cos(), im - signal[n] * angle(n).sin())
        };
        (MARGIN..MARGIN + MEASURED).fold((0.0, 0.0), add)
    };
    let ((re, im), (reference, _)) = (component(&filter(&input)), component(&input));
    Response { gain: re.hypot(im) / reference, phase: im.atan2(re) }
}
