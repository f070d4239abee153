//! Both forms of peaking: line against clocked, clocked against the datasheet, and pinned bits.

mod saa4977h;
mod saa7158;
mod saved;
mod settings;

use featurebox_testkit::{Response, response};

/// The response of a 10-bit filter to a sine that stays clear of the rails.
fn measure(frequency: f64, filter: impl Fn(&[u16]) -> Vec<u16>) -> Response {
    response(frequency, |sine| {
        let input: Vec<_> =
            sine.iter().map(|value| (512.0 + 90.0 * value).round() as u16).collect();
        filter(&input).into_iter().map(|code| (f64::from(code) - 512.0) / 90.0).collect()
    })
}

/// A step from `low` to `high` after ten samples.
fn edge<T: Copy>(low: T, high: T) -> Vec<T> {
    [[low; 10], [high; 10]].concat()
}

/// `taps` centred on sample `n`, with the line's ends repeated.
fn convolve(line: &[f64], n: usize, taps: &[f64]) -> f64 {
    let at = |k: usize| line[(n + k).saturating_sub(taps.len() / 2).min(line.len() - 1)];
    taps.iter().enumerate().map(|(k, tap)| tap * at(k)).sum()
}

/// `value` moved toward 0 by `threshold`.
fn core(value: f64, threshold: f64) -> f64 {
    (value.abs() - threshold).max(0.0).copysign(value)
}
