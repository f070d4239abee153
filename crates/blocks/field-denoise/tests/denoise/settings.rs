use featurebox_testkit::{expect_file, forms_of, noise, saved};
use field_denoise::{Filter, Motion, SettingError, Settings};

use crate::forms::inputs;

#[test]
fn codes_and_values_round_trip() -> Result<(), SettingError> {
    let settings = Settings::default();
    let gains = forms_of!(settings, gain_code, with_gain_code, gain_factor, with_gain_factor);
    assert!(gains.into_iter().eq((0..=8).map(|code| f64::from(code) / 4.0)));
    let fixed = forms_of!(settings, fixed_code, with_fixed_code, fixed_factor, with_fixed_factor);
    assert!(fixed.into_iter().eq((0..=16).map(|code| f64::from(code) / 16.0)));

    let sizes = settings.with_step_codes([15; 8])?.step_sizes();
    assert_eq!(sizes, [3.75, 3.75, 7.5, 7.5, 15.0, 15.0, 30.0, 30.0]);
    assert_eq!(settings.with_step_sizes(sizes)?.step_codes(), [15; 8]);
    assert!(settings.with_step_codes([16; 8]).is_err());
    assert!(settings.with_step_sizes([Motion::ONE; 8]).is_err());
    Ok(())
}

#[test]
fn settings_and_states_are_saved_as_version_1() -> Result<(), SettingError> {
    let settings = Settings::default().with_gain_code(3)?.with_low_band(true);
    let inputs = inputs([1, 2, 3].map(|seed| noise::<u16>(seed, 50)), false);
    let lines = [saved::settings(&settings), saved::mid_line(Filter::new(), &settings, &inputs)];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert_eq!(saved::refusal(&settings, "gain_code", 9), "gain is 9, but must be from 0 to 8");
    Ok(())
}
