//! The integer form and the typed form of each setting.

use featurebox_testkit::{assert_units_agree, units_of};
use line21_slicer::{Modulator, Settings};

#[test]
fn the_sample_rate_round_trips_in_both_forms() {
    units_of!(
        Settings::default(),
        3_000_000..=150_000_000,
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
    let settings = Settings::default().with_sample_rate(14_318_182).unwrap();
    assert_eq!([settings.sample_rate(), settings.sample_rate_hertz()], [14_318_182; 2]);
}

#[test]
fn the_modulators_start_round_trips_in_both_forms() {
    assert_units_agree(
        &Modulator::new(&Settings::default()),
        (i32::MIN.into()..=i32::MAX.into(), 1e3),
        (|it| it.start_ns(), |it, start| Ok(it.with_start_ns(start))),
        (|it| it.start_microseconds(), |it, start| it.with_start_microseconds(start)),
    );
}
