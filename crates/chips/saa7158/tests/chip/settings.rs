//! The integer form and the typed form of each setting.

use featurebox_testkit::{assert_units_agree, units_of};
use saa7158::Saa7158;
use saa7158::analog::{self, Analog, Kilohms, Transient};
use saa7158::raster::Raster;

#[test]
fn analog_settings_round_trip_in_both_forms() {
    units_of!(
        Analog::ideal(),
        4750..=5250,
        1e3,
        supply_millivolts,
        with_supply_millivolts,
        supply_volts,
        with_supply_volts
    );
    units_of!(
        Analog::specimen(1),
        100..=400,
        1e3,
        current_microamps,
        with_current_microamps,
        current_milliamps,
        with_current_milliamps
    );
    assert_units_agree(
        &Transient::new(Analog::ideal(), 100).unwrap(),
        (1..=1_000_000_000, 1e3),
        (|it| it.step_picoseconds(), |_, step| Transient::new(Analog::ideal(), step)),
        (|it| it.step_nanoseconds(), |_, step| Transient::from_nanoseconds(Analog::ideal(), step)),
    );
    assert_eq!(
        analog::load_kilohms(Kilohms::lit("0.05"), Kilohms::lit("0.075")),
        Ok(analog::line())
    );
}

#[test]
fn counts_can_be_read_back() {
    assert_eq!(Raster::default().with_blanking(50).unwrap().blanking(), 50);
    assert_eq!(Saa7158::new().with_memory_latency(9).unwrap().memory_latency(), 9);
}

#[test]
#[allow(deprecated)]
fn the_deprecated_names_keep_their_units() {
    let analog = Analog::ideal().with_supply(4800).unwrap().with_current(150).unwrap();
    assert_eq!((analog.supply_millivolts(), analog.current_microamps()), (4800, 150));
}
