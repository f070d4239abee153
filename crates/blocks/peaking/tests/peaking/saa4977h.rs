use approx::assert_abs_diff_eq;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::run::check_filter_run;
use featurebox_testkit::{assert_every_backend, check, expect_file, noise, table};
use peaking::saa4977h::{Filter, Settings, line};
use peaking::{Backend, Sample};

use crate::{convolve, core, edge, measure};

fn settings([alpha, beta, tau, delta, neggain, coring]: [u8; 6]) -> Settings {
    let weights = Settings::default().with_alpha_code(alpha).unwrap().with_beta_code(beta).unwrap();
    let shares = weights.with_tau_code(tau).unwrap().with_delta_code(delta).unwrap();
    shares.with_neggain_code(neggain).unwrap().with_coring_code(coring).unwrap()
}

fn any_settings() -> impl Strategy<Value = Settings> {
    let weight = || (0..11_u8).prop_map(|code| code.min(7));
    let codes = (weight(), weight(), weight(), 0..4_u8, 0..4_u8, 0..16_u8);
    (codes, any::<bool>()).prop_map(|(codes, room)| settings(codes.into()).with_headroom(room))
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
fn the_largest_sums_do_not_wrap() {
    let strongest = settings([7, 7, 7, 0, 0, 0]).with_headroom(true);
    let rails = |bits: u16| (0..9).map(move |tap| u16::MAX * (bits >> tap & 1));
    let words: Vec<_> = (0..512).flat_map(rails).collect();
    let bytes: Vec<_> = words.iter().map(|&word| word as u8).collect();
    let expected = clocked::<_, u16>(strongest, &words);
    assert_every_backend(&expected, |backend, out| line(backend, &strongest, &words, out));
    let expected = clocked::<_, u16>(strongest, &bytes);
    assert_every_backend(&expected, |backend, out| line(backend, &strongest, &bytes, out));
}

#[test]
fn the_clocked_form_follows_the_real_valued_filter() {
    check((any_settings(), featurebox_testkit::line::<u16>()), |(settings, input)| {
        let real: Vec<_> = input.iter().map(|sample| f64::from(sample.code())).collect();
        let [alpha, beta, tau, delta, neggain]: [f64; 5] = [
            settings.alpha_weight(),
            settings.beta_weight(),
            settings.tau_weight(),
            settings.delta_share(),
            settings.neggain_share(),
        ]
        .map(Into::into);
        for (n, code) in clocked::<_, u16>(settings, &input).into_iter().enumerate() {
            let detail = alpha * convolve(&real, n, &[-1., 2., -1.])
                + beta * convolve(&real, n, &[-1., 0., 2., 0., -1.])
                + tau * convolve(&real, n, &[-1., -2., -1., 2., 4., 2., -1., -2., -1.]) / 4.;
            let cored = core(detail.clamp(-1023., 1023.), settings.coring_level().into());
            let eased = cored - delta * core(cored, 64.);
            let level = real[n] + eased * if eased < 0. { 1. - neggain } else { 1. };
            let level = if settings.headroom() { 256. + level / 2. } else { level };
            assert_abs_diff_eq!(f64::from(code), level.clamp(0., 1023.), epsilon = 1.75);
        }
    });
}

#[test]
fn each_filter_peaks_where_the_datasheet_says_and_is_linear_in_phase() {
    const SAMPLE_MHZ: f64 = 16.0;
    for (filter, centre_mhz) in [8.0, 4.0, 2.38].into_iter().enumerate() {
        let mut codes = [0; 6];
        codes[filter] = 7;
        let mut peak = (0.0, 0.0);
        for frequency in (1..=100).map(|step| f64::from(step) / 200.0) {
            let response = measure(frequency, |sine| clocked(settings(codes), sine));
            assert_abs_diff_eq!(response.gain * response.phase.sin(), 0.0, epsilon = 0.01);
            if response.gain > peak.1 {
                peak = (frequency, response.gain);
            }
        }
        assert_abs_diff_eq!(peak.0 * SAMPLE_MHZ, centre_mhz, epsilon = 0.1);
    }
}

#[test]
fn neighbouring_weights_differ_by_at_most_2_db() {
    for (filter, frequency) in [0.5, 0.25, 0.149].into_iter().enumerate() {
        let gains = (0..8).map(|code| {
            let mut codes = [0; 6];
            codes[filter] = code;
            measure(frequency, |sine| clocked(settings(codes), sine)).decibels()
        });
        for pair in gains.collect::<Vec<_>>().windows(2) {
            assert!((0.5..2.0).contains(&(pair[1] - pair[0])), "filter {filter}: {pair:?}");
        }
    }
}

/// The undershoot and overshoot at a 10-bit step of `height`, with beta at 8/16.
fn shoots(height: u16, [delta, neggain, coring]: [u8; 3]) -> (u16, u16) {
    let settings = settings([0, 7, 0, delta, neggain, coring]);
    let output: Vec<u16> = clocked(settings, &edge(300, 300 + height));
    (300 - output[9], output[10] - 300 - height)
}

#[test]
fn coring_leaves_faint_detail_alone() {
    assert_eq!(shoots(48, [0, 0, 0]), (24, 24));
    assert_eq!(shoots(48, [0, 0, 2]), (8, 8));
    assert_eq!(shoots(48, [0, 0, 3]), (0, 0));
    assert_eq!(shoots(400, [0, 0, 15]), (80, 80));
}

#[test]
fn delta_holds_back_only_large_corrections() {
    assert_eq!([0, 1, 2, 3].map(|delta| shoots(384, [delta, 0, 0]).1), [192, 160, 128, 64]);
    assert_eq!(shoots(100, [3, 0, 0]), (50, 50));
}

#[test]
fn neggain_shrinks_only_undershoots() {
    let found = [0, 1, 2, 3].map(|neggain| shoots(160, [0, neggain, 0]));
    assert_eq!(found, [(80, 80), (60, 80), (40, 80), (0, 80)]);
}

#[test]
fn the_output_ranges_are_the_datasheets() {
    let levels = |room| clocked::<u16, u16>(Settings::default().with_headroom(room), &[64, 1023]);
    assert_eq!(levels(true), [288, 767]);
    assert_eq!(levels(false), [64, 1023]);
    assert_eq!(Settings::default().with_headroom(true).flat::<u8, u16>(16), 288);
}

#[test]
fn wrong_settings_and_lengths_are_errors() {
    let error = Settings::default().with_tau_code(8).unwrap_err();
    assert_eq!(error.to_string(), "tau is 8, but must be from 0 to 7");
    assert!(Settings::default().with_delta_code(4).is_err());
    assert!(Settings::default().with_coring_code(16).is_err());
    assert!(line(Backend::detect(), &Settings::default(), &[0_u8; 4], &mut [0_u8; 5]).is_err());
}

#[test]
fn the_bits_are_pinned() {
    let codes = [[7, 0, 0, 0, 0, 0], [2, 4, 3, 0, 0, 1], [7, 7, 7, 1, 2, 5], [1, 6, 5, 3, 3, 15]];
    let rows = codes.into_iter().flat_map(|codes| {
        let chip = clocked::<u8, u16>(settings(codes).with_headroom(true), &noise(1, 4000));
        let deep = clocked::<u16, u16>(settings(codes), &noise(2, 4000));
        [(format!("{codes:?} 8 bits"), chip), (format!("{codes:?} 10 bits"), deep)]
    });
    expect_file!["saa4977h.txt"].assert_eq(&table(rows));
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
