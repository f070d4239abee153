use approx::assert_abs_diff_eq;
use featurebox_testkit::{assert_every_backend, check, lines};
use video_keyer::{Backend, Sample, Volts, analog, overlay};

fn overlay_equals_select<T: Sample>() {
    check(lines::<T, 3>(), |[key, over, under]| {
        let key: Vec<_> = key.iter().map(|sample| sample.code() % 2 == 1).collect();
        let due = (0..key.len()).map(|x| overlay::select(key[x], over[x], under[x]));
        assert_every_backend(&due.collect::<Vec<_>>(), |backend, picture| {
            picture.copy_from_slice(&under);
            overlay::line(backend, &key, &over, picture)
        });
    });
}

#[test]
fn the_overlay_shows_where_the_key_is_on() {
    let mut picture = [1_u8, 2, 3];
    overlay::line(Backend::detect(), &[false, true, false], &[7, 8, 9], &mut picture).unwrap();
    assert_eq!(picture, [1, 8, 3]);
    assert!(overlay::line(Backend::detect(), &[true], &[7, 8, 9], &mut picture).is_err());
    overlay_equals_select::<u8>();
    overlay_equals_select::<u16>();
}

#[test]
fn the_mixer_amplifies_only_the_external_input() {
    let settings = analog::Settings::default()
        .with_gain_thousandths(2000)
        .unwrap()
        .with_offset_millivolts(200)
        .unwrap();
    for volts in [-0.3, 0.0, 0.35, 0.7] {
        let mix = |key| analog::mix(&settings, key, Volts::ONE, Volts::from_num(volts));
        assert_eq!(mix(true), Volts::ONE);
        assert_abs_diff_eq!(mix(false).to_num::<f64>(), 2.0 * volts + 0.2, epsilon = 1e-6);
    }
    assert_eq!(analog::mix(&settings, false, Volts::ZERO, Volts::MAX), Volts::MAX);
    assert!(settings.with_gain_thousandths(16_001).is_err());
}

#[test]
fn a_blend_is_the_rounded_mean_of_a_pixels_clocks() {
    let blend = video_keyer::overlay::blend;
    assert_eq!([0, 1, 2, 3, 4].map(|keyed| blend(keyed, 3, 200, 100)), [100, 133, 167, 200, 200]);
    assert_eq!([blend(1, 2, 1, 0), blend(254, 255, 255, 255), blend(0, 0, 7, 9)], [1, 255, 7]);
}
