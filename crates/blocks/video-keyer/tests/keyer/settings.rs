use featurebox_testkit::assert_forms_agree;
use video_keyer::analog::{Gain, Settings};

#[test]
fn the_analog_settings_round_trip_in_both_forms() {
    let (settings, counts) = (Settings::default(), -16_001..=16_001);
    let values = (-136..=136).map(|eighths| Gain::from_bits(eighths << (Gain::FRAC_NBITS - 3)));
    let gains = assert_forms_agree(
        settings,
        ((Settings::gain_thousandths, Settings::with_gain_thousandths), counts.clone()),
        ((Settings::gain_factor, Settings::with_gain_factor), values.clone()),
    );
    let offsets = assert_forms_agree(
        settings,
        ((Settings::offset_millivolts, Settings::with_offset_millivolts), counts),
        ((Settings::offset_volts, Settings::with_offset_volts), values),
    );
    assert_eq!(gains, offsets);
    assert_eq!([gains[0], gains[16_500], gains[32_000]], [-16.0, 0.5, 16.0]);
}

#[test]
fn a_typed_value_is_kept_exactly() {
    let third = Gain::ONE / 3;
    let settings = Settings::default().with_gain_factor(third).unwrap();
    assert_eq!((settings.gain_factor(), settings.gain_thousandths()), (third, 333));
}
