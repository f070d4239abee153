//! The shared types at their edges.

use featurebox_core::*;

#[test]
fn fields_of_an_odd_height_split_unevenly() {
    let mut samples = [0, 1, 9, 2, 3, 9, 4, 5];
    let plane = Plane::with_stride(&samples, 2, 3, 3).unwrap();
    assert_eq!(plane.field(Parity::Top).rows().collect::<Vec<_>>(), [[0, 1], [4, 5]]);
    assert_eq!(plane.field(Parity::Bottom).rows().collect::<Vec<_>>(), [[2, 3]]);
    assert_eq!(plane.row(7), [4, 5]);

    let mut top = PlaneMut::with_stride(&mut samples, 2, 3, 3).unwrap().field(Parity::Top);
    top.rows_mut().for_each(|row| row.fill(7));
    assert_eq!(samples, [7, 7, 9, 2, 3, 9, 7, 7]);
}

#[test]
fn a_single_row_has_an_empty_bottom_field() {
    let bottom = Plane::new(&[1, 2], 2, 1).unwrap().field(Parity::Bottom);
    assert_eq!((bottom.height(), bottom.row(0)), (0, &[][..]));
}

#[test]
fn errors_name_the_cause() {
    let short = Plane::new(&[0; 5], 2, 3).unwrap_err();
    assert_eq!(short.to_string(), "the size of the plane's storage is 5, but must be at least 6");
    assert!(Plane::new(&[0; 5], usize::MAX, usize::MAX).is_err());
    let high = SettingError::check("gain", 8_u8, 0..=7).unwrap_err();
    assert_eq!(high.to_string(), "gain is 8, but must be from 0 to 7");
}

#[test]
fn splitmix_gives_the_published_sequence() {
    let mut random = SplitMix64::new(1_234_567);
    assert_eq!([random.next_u64(), random.next_u64()], [6457827717110365317, 3203168211198807973]);
}

#[test]
fn a_refused_value_is_shown_as_a_number_with_the_valid_ones() {
    use fixed::types::{U6F2, U8F0};
    let message = |result: Result<u8, SettingError>| result.unwrap_err().to_string();
    let level = Codes::multiples(15, 8).check("coring", U8F0::lit("9"));
    assert_eq!(message(level), "coring is 9, but must be from 0 to 120, in steps of 8");
    let limit = Codes::multiples(8, 1).check("limit", U6F2::lit("2.25"));
    assert_eq!(message(limit), "limit is 2.25, but must be from 0 to 2");
    let volts = SettingError::check_fixed("offset", Volts::lit("-1.5"), Volts::ZERO..=Volts::ONE);
    assert_eq!(volts.unwrap_err().to_string(), "offset is -1.5, but must be from 0 to 1");
}
