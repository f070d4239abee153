use std::f64::consts::TAU;

use adc_model::{Prefilter, Volts};
use approx::assert_abs_diff_eq;

/// The response at a frequency, from the filter's answer to an impulse.
fn response(megahertz: f64) -> (f64, f64) {
    let mut filter = Prefilter::new();
    (0..200).fold((0.0, 0.0), |(re, im), step| {
        let out: f64 = filter.step(Volts::from_num(u8::from(step == 0))).to_num();
        let angle = TAU * megahertz / 64.0 * f64::from(step);
        (re + out * angle.cos(), im - out * angle.sin())
    })
}

fn loss(megahertz: f64) -> f64 {
    let (re, im) = response(megahertz);
    -20.0 * re.hypot(im).log10()
}

fn group_delay_ns(megahertz: f64) -> f64 {
    const APART: f64 = 0.1;
    let ((a, b), (c, d)) = (response(megahertz - APART / 2.0), response(megahertz + APART / 2.0));
    (b * c - a * d).atan2(a * c + b * d) / (TAU * APART) * 1000.0
}

fn tenths(from: u16, to: u16) -> impl Iterator<Item = f64> {
    (from..=to).map(|tenths| f64::from(tenths) / 10.0)
}

#[test]
fn prefilter_pass_band_meets_the_table() {
    assert_abs_diff_eq!(loss(0.0), 0.0, epsilon = 0.001);
    assert!(loss(5.4) < 3.0 && loss(5.8) > 3.0);
    assert_abs_diff_eq!(loss(5.7), 3.0, epsilon = 0.05);
    let hold = -20.0 * (TAU * 5.4 / 128.0).cos().log10();
    assert!(loss(5.4) + hold < 3.0);
    assert_abs_diff_eq!(loss(8.0), 7.8, epsilon = 0.05);
    assert!(tenths(0, 80).all(|f| loss(f + 0.1) > loss(f)), "the pass band has ripple");
}

#[test]
fn prefilter_has_its_notch_and_stop_band() {
    assert!(loss(16.0) > 80.0);
    assert!(tenths(140, 320).all(|f| loss(f) > 31.0));
}

#[test]
fn prefilter_group_delay_meets_the_table() {
    assert_abs_diff_eq!(group_delay_ns(4.0), 53.0, epsilon = 0.5);
    let delays: Vec<f64> = tenths(10, 60).map(group_delay_ns).collect();
    let spread =
        delays.iter().fold(0.0, |a, &b| b.max(a)) - delays.iter().fold(99.0, |a, &b| b.min(a));
    assert_abs_diff_eq!(spread, 10.0, epsilon = 0.5);
}
