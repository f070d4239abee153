use std::f64::consts::{PI, TAU};

use approx::assert_abs_diff_eq;
use dac_model::Volts;
use dac_model::response::{Response, Settings};
use featurebox_testkit::{check, response};
use proptest::prelude::*;

fn drive(settings: &Settings, levels: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut output = Response::new();
    levels.into_iter().map(|level| output.step(settings, Volts::from_num(level)).to_num()).collect()
}

#[test]
fn the_bandwidth_is_the_3_db_point() {
    for megahertz in [20, 160] {
        let settings =
            Settings::new(100).unwrap().with_bandwidth_kilohertz(Some(megahertz * 1000)).unwrap();
        let found = response(f64::from(megahertz) * 1e-4, |sine| drive(&settings, sine.to_vec()));
        assert_abs_diff_eq!(found.decibels(), -3.01, epsilon = 0.1);
    }
}

#[test]
fn holding_each_code_gives_the_sinc_droop() {
    const STEPS_PER_CLOCK: usize = 20;
    for of_clock in [0.1, 0.2, 0.4] {
        let found = response(of_clock / STEPS_PER_CLOCK as f64, |sine| {
            let held = (0..sine.len()).map(|n| sine[n - n % STEPS_PER_CLOCK]);
            drive(&Settings::default(), held)
        });
        assert_abs_diff_eq!(found.gain, (PI * of_clock).sin() / (PI * of_clock), epsilon = 1e-3);
    }
}

#[test]
fn a_step_is_delayed_and_then_settles_with_two_exponentials() {
    let settings = Settings::new(500).unwrap().with_delay_picoseconds(10_000).unwrap();
    let settings = settings
        .with_bandwidth_kilohertz(Some(100_000))
        .unwrap()
        .with_tail_thousandths(50)
        .unwrap()
        .with_tail_time_picoseconds(8000)
        .unwrap();
    for (step, found) in drive(&settings, [1.0; 200]).into_iter().enumerate() {
        let ns = (0.5 * (step + 1) as f64 - 10.0).max(0.0);
        let due = 1.0 - 0.95 * (-ns * TAU * 0.1).exp() - 0.05 * (-ns / 8.0).exp();
        assert_abs_diff_eq!(found, due, epsilon = 2e-4);
    }
}

#[test]
fn the_slew_rate_makes_a_ramp() {
    let settings = Settings::default().with_slew_volts_per_microsecond(Some(110)).unwrap();
    for (step, found) in drive(&settings, [-1.4; 20]).into_iter().enumerate() {
        assert_abs_diff_eq!(found, (-0.11 * (step + 1) as f64).max(-1.4), epsilon = 1e-6);
    }
}

#[test]
fn no_setting_or_level_overflows() {
    let extreme = |max: u32| prop_oneof![Just(1), Just(max), 1..=max];
    let settings = (extreme(1_000_000_000), extreme(10_000_000), extreme(1_000_000), 0..=1000_u16);
    check((settings, any::<[bool; 32]>()), |((step, kilohertz, slew, share), rails)| {
        let settings =
            Settings::new(step).unwrap().with_bandwidth_kilohertz(Some(kilohertz)).unwrap();
        let settings = settings
            .with_slew_volts_per_microsecond(Some(slew))
            .unwrap()
            .with_tail_thousandths(share)
            .unwrap()
            .with_tail_time_picoseconds(slew)
            .unwrap();
        let found = drive(&settings, rails.map(|high| if high { 127.0 } else { -127.0 }));
        assert!(found.iter().all(|volts| volts.abs() < 127.001));
    });
}
