//! The integer form and the typed form of each setting.

use featurebox_testkit::check;
use saa5252::raster::Raster;
use saa5252::{Saa5252, Volts};

#[test]
fn the_rasters_levels_round_trip_in_both_forms() {
    check([const { -127_000..=127_000 }; 3], |millivolts| {
        let raster = Raster::default().with_levels_millivolts(millivolts).unwrap();
        let volts = millivolts.map(|level| Volts::from_num(f64::from(level) / 1e3));
        assert_eq!((raster.levels_millivolts(), raster.levels_volts()), (millivolts, volts));
        assert_eq!(Raster::default().with_levels_volts(volts), raster);
    });
    assert!(Raster::default().with_levels_millivolts([0, 0, 128_000]).is_err());
}

#[test]
#[allow(deprecated)]
fn the_deprecated_name_takes_volts() {
    let levels = ["1", "2", "3"].map(Volts::lit);
    assert_eq!(
        Raster::default().with_levels(levels[0], levels[1], levels[2]).levels_volts(),
        levels
    );
}

#[test]
fn the_address_can_be_read_back() {
    assert_eq!(Saa5252::new().with_address(0x15).unwrap().address(), 0x15);
}
