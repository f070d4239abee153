use std::f64::consts::TAU;

use adc_model::Quantiser;
use fixed::types::I16F16;

fn specimen(seed: u64) -> Quantiser {
    Quantiser::specimen(seed, 1000, 750).unwrap()
}

/// The levels at which a slow ramp changes the code.
fn transitions(quantiser: &Quantiser) -> Vec<f64> {
    let ramp = (-512..257 * 256).map(|step| I16F16::from_bits(step << 8));
    let mut last = 0;
    let changed = |&level: &I16F16| std::mem::replace(&mut last, quantiser.code(level)) != last;
    ramp.filter(changed).map(I16F16::to_num).collect()
}

#[test]
fn ideal_quantiser_rounds_and_saturates() {
    let code = |level: f64| Quantiser::ideal().code(I16F16::from_num(level));
    assert_eq!([-900.0, 0.49, 0.5, 127.5, 254.49, 900.0].map(code), [0, 0, 1, 128, 254, 255]);
}

#[test]
fn seeded_inl_and_dnl_stay_within_their_limits() {
    for seed in 0..16 {
        let levels = transitions(&specimen(seed));
        assert_eq!(levels.len(), 255, "a code is missing");
        let inl = levels.iter().zip(0..).map(|(level, k)| (level - f64::from(k) - 0.5).abs());
        let inl = inl.fold(0.0, f64::max);
        let dnl = levels.windows(2).map(|pair| (pair[1] - pair[0] - 1.0).abs()).fold(0.0, f64::max);
        assert!((0.3..1.005).contains(&inl) && (0.1..0.755).contains(&dnl), "{seed}: {inl}, {dnl}");
    }
    assert_eq!(specimen(1), specimen(1));
    assert_ne!(specimen(1), specimen(2));
    assert!(Quantiser::specimen(0, 1000, 1000).is_err());
}

#[test]
fn noise_and_distortion_meet_the_table() {
    const SAMPLES: u32 = 4096;
    // 4.3 MHz at 16 MHz, and 95 % of the range.
    const CYCLES: f64 = 1101.0;
    const AMPLITUDE: f64 = 0.95 * 127.5;
    let angle = |harmonic: u32, n: u32| TAU * CYCLES * f64::from(harmonic * n) / f64::from(SAMPLES);
    for seed in 0..16 {
        let quantiser = specimen(seed);
        let codes = (0..SAMPLES).map(|n| 127.5 + AMPLITUDE * angle(1, n).sin());
        let codes: Vec<f64> =
            codes.map(|level| quantiser.code(I16F16::from_num(level)).into()).collect();
        let mean = |f: &dyn Fn(u32, f64) -> f64| {
            (0..).zip(&codes).map(|(n, &code)| f(n, code)).sum::<f64>() / f64::from(SAMPLES)
        };
        let power = |harmonic| {
            let re = mean(&|n, code| code * angle(harmonic, n).cos());
            2.0 * (re.powi(2) + mean(&|n, code| code * angle(harmonic, n).sin()).powi(2))
        };
        let distortion: f64 = (2..=5).map(power).sum();
        let total = mean(&|_, code| code * code) - mean(&|_, code| code).powi(2);
        let decibels = |other: f64| 10.0 * (power(1) / other).log10();
        assert!(decibels(distortion) > 37.0, "{seed}");
        let signal_to_noise = decibels(total - power(1) - distortion);
        assert!(signal_to_noise > 43.0, "{seed}: {signal_to_noise}");
    }
}
