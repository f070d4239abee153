use featurebox_testkit::forms_of;
use peaking::{saa4977h, saa7158};

const QUARTERS: [f64; 4] = [0.0, 0.25, 0.5, 1.0];

#[test]
fn the_saa4977h_s_codes_and_values_round_trip() {
    let (settings, weights) = (saa4977h::Settings::default(), [0, 1, 2, 3, 4, 5, 6, 8]);
    let weights = weights.map(|sixteenths| f64::from(sixteenths) / 16.0);
    assert_eq!(
        forms_of!(settings, alpha_code, with_alpha_code, alpha_weight, with_alpha_weight),
        weights
    );
    assert_eq!(
        forms_of!(settings, beta_code, with_beta_code, beta_weight, with_beta_weight),
        weights
    );
    assert_eq!(forms_of!(settings, tau_code, with_tau_code, tau_weight, with_tau_weight), weights);
    let delta = forms_of!(settings, delta_code, with_delta_code, delta_share, with_delta_share);
    let neggain =
        forms_of!(settings, neggain_code, with_neggain_code, neggain_share, with_neggain_share);
    assert_eq!([delta, neggain], [QUARTERS; 2]);
    let coring =
        forms_of!(settings, coring_code, with_coring_code, coring_level, with_coring_level);
    assert!(coring.into_iter().eq((0..=120).step_by(8).map(f64::from)));
}

#[test]
fn the_saa7158_s_codes_and_values_round_trip() {
    let settings = saa7158::Settings::default();
    let weight =
        forms_of!(settings, weight_code, with_weight_code, weight_factor, with_weight_factor);
    let band = forms_of!(settings, band_code, with_band_code, band_period, with_band_period);
    let coring =
        forms_of!(settings, coring_code, with_coring_code, coring_level, with_coring_level);
    assert_eq!([weight, band, coring], [QUARTERS, [2.0, 4.0, 6.0, 8.0], [0.0, 8.0, 16.0, 32.0]]);
}

#[test]
#[allow(deprecated)]
fn the_deprecated_names_keep_their_units() {
    let late = saa4977h::Settings::default().with_coring(1).unwrap().with_tau(7).unwrap();
    assert_eq!((late.coring(), late.tau().to_bits()), (8, 8));
    let early = saa7158::Settings::default().with_coring(3).unwrap().with_band(2).unwrap();
    assert_eq!((early.coring(), early.band()), (32, 2));
}
