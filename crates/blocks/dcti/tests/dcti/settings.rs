use dcti::{mild, saa4977h, saa7158};
use featurebox_testkit::forms_of;

fn multiples(last: u8, step: f64) -> Vec<f64> {
    (0..=last).map(|code| f64::from(code) * step).collect()
}

#[test]
fn codes_and_values_round_trip() {
    let mild = mild::Settings::default();
    let gain = forms_of!(mild, gain_code, with_gain_code, gain_factor, with_gain_factor);
    let limit = forms_of!(mild, limit_code, with_limit_code, limit_pixels, with_limit_pixels);
    assert_eq!([gain, limit], [multiples(15, 1.0 / 64.0), multiples(8, 0.25)]);

    let late = saa4977h::Settings::default();
    let gain = forms_of!(late, gain_code, with_gain_code, gain_factor, with_gain_factor);
    let noise =
        forms_of!(late, threshold_code, with_threshold_code, threshold_level, with_threshold_level);
    assert_eq!([gain, noise], [multiples(7, 1.0 / 16.0), multiples(15, 1.0)]);
    let limit = forms_of!(late, limit_code, with_limit_code, limit_pixels, with_limit_pixels);
    assert_eq!(limit, [2.0, 4.0, 6.0, 8.0]);

    let early = saa7158::Settings::default();
    let gain = forms_of!(early, gain_code, with_gain_code, gain_factor, with_gain_factor);
    let range = forms_of!(early, range_code, with_range_code, range_pixels, with_range_pixels);
    assert_eq!([gain, range], [[0.0, 0.25, 0.5, 1.0], [4.0, 6.0, 8.0, 12.0]]);
}

#[test]
#[allow(deprecated)]
fn the_deprecated_names_keep_their_units() {
    assert_eq!(saa4977h::Settings::default().with_limit(2).unwrap().limit(), 6);
    assert_eq!(saa7158::Settings::default().with_range(3).unwrap().range(), 12);
    assert_eq!(mild::Settings::default().with_limit(6).unwrap().limit(), 1.5);
}
