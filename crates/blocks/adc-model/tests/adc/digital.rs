use adc_model::correction::{self, Corrector, Mode};
use adc_model::overload::{self, Counter};
use approx::assert_abs_diff_eq;
use featurebox_testkit::run::{check_seeds, duration, one_in};

/// One line whose porch is at `porch`. Gives what becomes of a sample of 100.
fn line(corrector: &mut Corrector, settings: &correction::Settings, porch: u8) -> u8 {
    for _ in 0..correction::SAMPLES {
        corrector.step(settings, porch, true);
    }
    corrector.step(settings, 100, false)
}

fn settle(corrector: &mut Corrector, settings: &correction::Settings, porch: u8) -> u8 {
    (0..60).fold(0, |_, _| line(corrector, settings, porch))
}

#[test]
fn overload_counts_from_each_threshold() {
    for (code, threshold) in [(0, 216), (1, 224), (2, 232), (3, 240)] {
        let settings = overload::Settings::default().with_threshold_code(code).unwrap();
        let mut counter = Counter::new();
        (0..=255).for_each(|sample| counter.step(&settings, sample));
        assert_eq!(counter.count(), 256 - threshold);
    }
}

#[test]
fn overload_has_14_bits_of_which_8_are_read() {
    for (samples, reading) in [(63, 0), (64, 1), (16_319, 254), (16_383, 255), (70_000, 255)] {
        let mut counter = Counter::new();
        counter.extend(&overload::Settings::default(), &vec![255; samples]);
        assert_eq!(usize::from(counter.count()), samples.min(16_383));
        assert_eq!((counter.finish(), counter.count()), (reading, 0));
    }
}

#[test]
fn clamp_error_follows_a_recursive_filter() {
    for tau in 0..4 {
        let settings = correction::Settings::default().with_tau_code(tau).unwrap();
        let mut corrector = Corrector::new();
        for lines in 1..50 {
            line(&mut corrector, &settings, 131);
            let expected = 3.0 * (1.0 - (1.0 - 1.0 / f64::from(4 << tau)).powi(lines));
            assert_abs_diff_eq!(corrector.error().to_num::<f64>(), expected, epsilon = 0.001);
        }
    }
}

#[test]
fn only_32_samples_of_a_pulse_are_measured() {
    let (mut corrector, settings) = (Corrector::new(), correction::Settings::default());
    let samples = [(200, true); 31].into_iter().chain([(0, false)]);
    for (sample, pulse) in samples.chain([(132, true); 32]).chain([(0, true); 32]) {
        corrector.step(&settings, sample, pulse);
    }
    assert_eq!(corrector.error_code(), 8);
}

#[test]
fn correction_is_automatic_fixed_or_kept() {
    let (mut corrector, auto) = (Corrector::new(), correction::Settings::default());
    assert_eq!(
        [128, 125, 0, 255, 130].map(|porch| settle(&mut corrector, &auto, porch)),
        [100, 103, 103, 96, 98]
    );
    assert_eq!(settle(&mut corrector, &auto.with_mode(Mode::Keep), 127), 98);
    assert_eq!(corrector.error_code(), -8);
    let fixed = |code| auto.with_mode(Mode::Fixed).with_fixed_code(code).unwrap();
    assert_eq!(
        [0, 3, 4, 7].map(|code| settle(&mut corrector, &fixed(code), 140)),
        [100, 103, 96, 99]
    );
}

#[test]
fn runs_equal_steps() {
    featurebox_testkit::check((0..8_u8, featurebox_testkit::line::<u8>()), |(code, samples)| {
        let settings = overload::Settings::default().with_threshold_code(code % 4).unwrap();
        let (mut stepped, mut whole) = (Counter::new(), Counter::new());
        samples.iter().for_each(|&sample| stepped.step(&settings, sample));
        whole.extend(&settings, &samples);
        assert_eq!(stepped, whole);

        let settings =
            correction::Settings::default().with_mode(Mode::Fixed).with_fixed_code(code).unwrap();
        let (mut corrector, mut whole) = (Corrector::new(), samples.clone());
        corrector.correct(&settings, &mut whole);
        let stepped: Vec<u8> =
            samples.iter().map(|&sample| corrector.step(&settings, sample, false)).collect();
        assert_eq!(stepped, whole);
    });
}

#[test]
fn a_run_of_the_corrector_equals_its_steps() {
    check_seeds(100, |random| {
        let (mut stepped, mut ran) = (Corrector::new(), Corrector::new());
        for mode in [Mode::Auto, Mode::Keep, Mode::Fixed].repeat(8) {
            let settings = correction::Settings::default().with_mode(mode);
            let (pulse, len) = (one_in(random, 2), duration(random, 7) - 1);
            let mut samples = featurebox_testkit::samples::<u8>(random, len);
            let due = Vec::from_iter(samples.iter().map(|&it| stepped.step(&settings, it, pulse)));
            ran.run(&settings, &mut samples, pulse);
            assert_eq!((samples, &ran), (due, &stepped));
        }
    });
}
