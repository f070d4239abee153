//! The integer form and the typed form of each setting.

use adc_model::{Clocked, Factor, Gain, Lsb, Prefilter, Quantiser, Settings, Volts};
use adc_model::{clamp, correction, overload};
use featurebox_testkit::{assert_forms_agree, forms_of, units_of};

#[test]
fn analog_settings_round_trip_in_both_forms() {
    let clamp = clamp::Settings::default();
    units_of!(
        Settings::default(),
        100..=10_000,
        1e3,
        range_millivolts,
        with_range_millivolts,
        range_volts,
        with_range_volts
    );
    units_of!(
        clamp,
        1..=1000,
        1e3,
        capacitor_nanofarads,
        with_capacitor_nanofarads,
        capacitor_microfarads,
        with_capacitor_microfarads
    );
    units_of!(
        clamp,
        -100..=100,
        1e3,
        leakage_nanoamps,
        with_leakage_nanoamps,
        leakage_microamps,
        with_leakage_microamps
    );
    units_of!(
        clamp,
        -100_000..=100_000,
        1e6,
        offset_microvolts,
        with_offset_microvolts,
        offset_volts,
        with_offset_volts
    );
}

#[test]
fn coded_settings_round_trip_in_both_forms() {
    let (overload, correction) = (overload::Settings::default(), correction::Settings::default());
    let thresholds = forms_of!(
        overload,
        threshold_code,
        with_threshold_code,
        threshold_level,
        with_threshold_level
    );
    assert_eq!(thresholds, [216.0, 224.0, 232.0, 240.0]);
    let taus = forms_of!(correction, tau_code, with_tau_code, tau_lines, with_tau_lines);
    assert_eq!(taus, [4.0, 8.0, 16.0, 32.0]);
    let levels = (i8::MIN..=i8::MAX).map(correction::Level::from_bits);
    let levels = assert_forms_agree(
        correction,
        ((|s| s.fixed_code(), |s, code| s.with_fixed_code(code)), 0..=u8::MAX),
        ((|s| s.fixed_level(), |s, level| s.with_fixed_level(level)), levels),
    );
    assert_eq!(levels, [0, 1, 2, 3, -4, -3, -2, -1]);
}

#[test]
fn a_gain_round_trips_through_its_factor() {
    for steps in (Gain::MIN_STEPS..=Gain::MAX_STEPS).step_by(7) {
        let gain = Gain::new(steps).unwrap();
        assert_eq!(Gain::nearest(gain.factor()), Ok(gain));
    }
    let steps = |factor| Gain::nearest(Factor::lit(factor)).ok().map(Gain::steps);
    assert_eq!(["1.5", "2", "2.1", "0.4"].map(steps), [Some(150), Some(255), None, None]);
}

#[test]
fn a_specimen_gives_its_limits_back() {
    let specimen = Quantiser::specimen_lsb(7, Lsb::ONE, Lsb::lit("0.75")).unwrap();
    assert_eq!(specimen, Quantiser::specimen(7, 1000, 750).unwrap());
    let ladder = specimen.ladder().unwrap();
    assert_eq!((ladder.seed(), ladder.inl_lsb(), ladder.dnl_thousandths()), (7, Lsb::ONE, 750));
    assert!(Quantiser::specimen_lsb(7, Lsb::ONE, Lsb::ONE).is_err());
}

#[test]
#[allow(deprecated)]
fn the_deprecated_names_keep_their_meaning() {
    assert_eq!(Settings::default().with_range(1340).unwrap().range_millivolts(), 1340);
    let clamp = clamp::Settings::default().with_capacitor(47).unwrap().with_leakage(-3).unwrap();
    let clamp = clamp.with_offset(8000).unwrap();
    assert_eq!((clamp.capacitor(), clamp.leakage(), clamp.offset().to_bits()), (47, -3, 134_217));
    let correction = correction::Settings::default().with_fixed(7).unwrap().with_tau(2).unwrap();
    assert_eq!((correction.fixed(), correction.lines()), (-1, 16));
    assert_eq!(overload::Settings::default().with_threshold(1).unwrap().threshold(), 224);
}

#[test]
fn the_prefilter_starts_a_line_settled() {
    let flat = [Volts::lit("-0.7"); 20];
    assert_eq!(Prefilter::new().run_line(&(), flat).collect::<Vec<_>>(), flat);
}
