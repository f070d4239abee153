//! The integer form and the typed form of each setting.

use featurebox_testkit::units_of;
use video_timing::sync::Settings;

#[test]
fn the_sample_rate_round_trips_in_both_forms() {
    units_of!(
        Settings::DEFAULT,
        6_000_000..=64_000_000,
        1e6,
        sample_rate_hertz,
        with_sample_rate_hertz,
        sample_rate_megahertz,
        with_sample_rate_megahertz
    );
}

#[test]
#[allow(deprecated)]
fn the_deprecated_names_count_hertz() {
    let settings = Settings::DEFAULT.with_sample_rate(14_318_182).unwrap();
    assert_eq!([settings.sample_rate(), settings.sample_rate_hertz()], [14_318_182; 2]);
}
