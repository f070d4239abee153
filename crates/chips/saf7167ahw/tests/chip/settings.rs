//! The integer form and the typed form of each setting.

use featurebox_testkit::assert_units_agree;
use saf7167ahw::analog::{self, Analog, Kilohms, Transient};

#[test]
fn analog_settings_round_trip_in_both_forms() {
    assert_units_agree(
        &Transient::new(Analog::ideal(), 100).unwrap(),
        (75..=1_000_000_000, 1e3),
        (|it| it.step_picoseconds(), |_, step| Transient::new(Analog::ideal(), step)),
        (|it| it.step_nanoseconds(), |_, step| Transient::from_nanoseconds(Analog::ideal(), step)),
    );
    assert_eq!(
        analog::load_kilohms(Kilohms::lit("0.047"), Kilohms::lit("0.075")),
        Ok(analog::monitor())
    );
}
