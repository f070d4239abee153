use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::run::check_filter_run;
use featurebox_testkit::{assert_every_backend, check, expect_file, noise, table};
use peaking::Sample;
use peaking::saa7158::{Filter, Settings, line};

use crate::{convolve, core, edge, measure};

fn settings(weight: u8, band: u8, bypass: bool, coring: u8) -> Settings {
    let filter = Settings::default().with_band_code(band).unwrap().with_bypass(bypass);
    filter.with_weight_code(weight).unwrap().with_coring_code(coring).unwrap()
}

fn any_settings() -> impl Strategy<Value = Settings> {
    ([0..4_u8, 0..4, 0..4], any::<[bool; 3]>()).prop_map(|([wg, bp, coring], [bfb, room, nine])| {
        settings(wg, bp, bfb, coring).with_headroom(room).with_nine_bits(nine)
    })
}

fn clocked<In: Sample, Out: Sample>(settings: Settings, input: &[In]) -> Vec<Out> {
    featurebox_testkit::clocked(Filter::new(), &settings, input)
}

fn check_line_form<In: Sample, Out: Sample>() {
    check((any_settings(), featurebox_testkit::line::<In>()), |(settings, input)| {
        let expected = clocked::<In, Out>(settings, &input);
        assert_every_backend(&expected, |backend, out| line(backend, &settings, &input, out));
    });
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    check_line_form::<u8, u8>();
    check_line_form::<u8, u16>();
    check_line_form::<u16, u16>();
    check_line_form::<u16, u8>();
}

#[test]
fn the_clocked_form_follows_the_real_valued_filter() {
    check((any_settings(), featurebox_testkit::line::<u8>()), |(settings, input)| {
        let real: Vec<_> = input.iter().map(|&sample| f64::from(sample)).collect();
        let bf1 = if settings.bypass() { [0., 1., 0.] } else { [0.25, 0.5, 0.25] };
        let spacing = usize::from(settings.band_code()) + 1;
        let mut taps = vec![0.; 2 * spacing + 3];
        for (start, weight) in [(0, -0.25), (spacing, 0.5), (2 * spacing, -0.25)] {
            (0..3).for_each(|k| taps[start + k] += weight * bf1[k]);
        }
        let codes = clocked::<_, u16>(settings.with_nine_bits(true), &input);
        for (n, code) in codes.into_iter().enumerate() {
            let cored = core(convolve(&real, n, &taps), f64::from(settings.coring_level()) / 4.);
            let level = real[n] + f64::from(settings.weight_factor()) * cored;
            let level = if settings.headroom() { level + 128. } else { 2. * level };
            assert_abs_diff_eq!(f64::from(code), level.clamp(0., 511.), epsilon = 1.0);
        }
    });
}

#[test]
fn every_response_is_linear_in_phase_and_at_most_6_db() {
    for (band, bypass) in (0..4).flat_map(|band| [(band, false), (band, true)]) {
        for frequency in (1..=25).map(|step| f64::from(step) / 50.0) {
            let response = measure(frequency, |sine| clocked(settings(3, band, bypass, 0), sine));
            assert_abs_diff_eq!(response.phase, 0.0, epsilon = 0.01);
            assert!((-0.1..6.1).contains(&response.decibels()), "{band} {bypass} {frequency}");
        }
    }
}

#[test]
fn bp_picks_the_band_and_wg_its_gain() {
    for (band, centre) in [(0, 0.5), (1, 0.25), (2, 0.167), (3, 0.125)] {
        for (weight, gain) in [(0, 1.0), (1, 1.25), (2, 1.5), (3, 2.0)] {
            let response = measure(centre, |sine| clocked(settings(weight, band, true, 0), sine));
            assert_abs_diff_eq!(response.gain, gain, epsilon = 0.02);
        }
    }
}

#[test]
fn bf1_damps_what_lies_above_the_band() {
    let gain = |bypass| measure(0.5, |sine| clocked(settings(3, 2, bypass, 0), sine)).gain;
    assert_abs_diff_eq!(gain(true), 2.0, epsilon = 0.02);
    assert_abs_diff_eq!(gain(false), 1.0, epsilon = 0.02);
}

#[test]
fn it_can_offset_the_droop_of_a_dac() {
    for frequency in (1..=6).map(|step| f64::from(step) / 20.0) {
        let droop = 20.0 * ((PI * frequency).sin() / (PI * frequency)).log10();
        let lift = measure(frequency, |sine| clocked(settings(1, 0, true, 0), sine)).decibels();
        assert_abs_diff_eq!(lift + droop, 0.0, epsilon = 0.2);
    }
}

#[test]
fn coring_leaves_faint_detail_alone() {
    let overshoot = |coring| clocked::<u8, u8>(settings(3, 0, true, coring), &edge(100, 132))[10];
    assert_eq!([0, 1, 2, 3].map(overshoot), [140, 138, 136, 132]);
}

#[test]
fn nine_bits_hold_the_overshoot_unless_it_is_clipped() {
    let chip = settings(3, 0, true, 0).with_nine_bits(true);
    let around = |room| clocked::<u8, u16>(chip.with_headroom(room), &edge(0, 255))[8..12].to_vec();
    assert_eq!(around(true), [128, 64, 447, 383]);
    assert_eq!(around(false), [0, 0, 511, 510]);
}

#[test]
fn the_bits_are_pinned() {
    let rows = (0..8).map(|code| {
        let chip = settings(1 + code % 3, code / 2, code % 2 == 1, code % 4).with_nine_bits(true);
        (code, clocked::<u8, u16>(chip.with_headroom(code < 4), &noise(1, 4000)))
    });
    expect_file!["saa7158.txt"].assert_eq(&table(rows));
}

#[test]
fn a_run_equals_its_steps() {
    check_filter_run(
        Filter::<u8, u16>::new(),
        any_settings(),
        featurebox_testkit::samples,
        Filter::run,
    );
    check_filter_run(
        Filter::<u16>::new(),
        any_settings(),
        featurebox_testkit::samples,
        Filter::run,
    );
}
