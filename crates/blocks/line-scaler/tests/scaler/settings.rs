use featurebox_testkit::forms_of;
use line_scaler::{downsample, mix, zoom};

#[test]
fn codes_and_values_round_trip() {
    let down = downsample::Settings::default();
    let coring = forms_of!(down, coring_code, with_coring_code, coring_level, with_coring_level);
    assert_eq!(coring, [0.0, 0.5, 1.0, 2.0]);
    let mix = mix::Settings::default();
    let weight = forms_of!(mix, weight_code, with_weight_code, weight_share, with_weight_share);
    assert_eq!(weight, [0.0, 0.25, 0.5, 0.75, 1.0]);
    let advance =
        forms_of!(zoom::Settings::default(), zoom_code, with_zoom_code, advance, with_advance);
    assert!(advance.into_iter().eq([32].into_iter().chain(1..32).map(|n| f64::from(n) / 32.0)));
}
