use std::f64::consts::{PI, TAU};

use approx::assert_abs_diff_eq;
use featurebox_testkit::{assert_every_backend, check_cases, expect_file, noise, table};
use line_scaler::compress::{Filter, Length, Ratio, Settings, line};

use super::*;

fn all_settings() -> impl Iterator<Item = Settings> {
    [Ratio::FourThirds, Ratio::SevenSixths].into_iter().flat_map(|ratio| {
        [Length::Ten, Length::Six]
            .map(|length| Settings::default().with_ratio(ratio).with_length(length))
    })
}

fn clocked<T: Sample>(settings: Settings, input: &[T]) -> Vec<T> {
    let (Some(&first), Some(&last)) = (input.first(), input.last()) else { return Vec::new() };
    let mut filter = Filter::new();
    for _ in 0..9 {
        filter.step(&settings, first);
    }
    filter.restart();
    let fed = input.iter().copied().chain(vec![last; Filter::<T>::LATENCY]);
    let outputs: Vec<_> = fed.map(|x| filter.step(&settings, x)).collect();
    outputs.into_iter().skip(Filter::<T>::LATENCY).flatten().collect()
}

fn ratio(settings: Settings) -> f64 {
    if settings.ratio() == Ratio::FourThirds { 4.0 / 3.0 } else { 7.0 / 6.0 }
}

/// The largest error against `gain` times a sine of `frequency`, over the sine's amplitude.
fn error(settings: Settings, frequency: f64, gain: f64) -> f64 {
    let sine = |at: f64| (TAU * frequency * at).sin();
    let input: Vec<_> = (0..280).map(|n| (512.5 + 400.0 * sine(n.into())) as u16).collect();
    let output = clocked(settings, &input);
    let miss =
        |n: usize| (f64::from(output[n]) - 512.0) / 400.0 - gain * sine(n as f64 * ratio(settings));
    (10..200).map(|n| miss(n).abs()).fold(0.0, f64::max)
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    fn compare<T: Sample>(input: Vec<T>) {
        for settings in all_settings() {
            let expected = clocked(settings, &input);
            assert_every_backend(&expected, |backend, output| {
                line(backend, &settings, &input, output)
            });
        }
    }
    check_cases(100, featurebox_testkit::line(), compare::<u8>);
    check_cases(100, featurebox_testkit::line(), compare::<u16>);
}

#[test]
fn the_taps_are_a_windowed_sinc_at_each_outputs_position() {
    let input = noise::<u8>(1, 500);
    for settings in all_settings() {
        let taps = if settings.length() == Length::Ten { 10.0 } else { 6.0 };
        let kernel = |distance: f64| {
            let angle = PI * distance / ratio(settings);
            let sinc = if angle.abs() < 1e-9 { 1.0 } else { angle.sin() / angle };
            if distance.abs() < taps / 2.0 { sinc * (PI * distance / taps).cos() } else { 0.0 }
        };
        for (found, n) in clocked(settings, &input).into_iter().zip(0..) {
            // Weights are rounded to 256ths, which may cost two codes on a full swing.
            let due = resample(&input, f64::from(n) * ratio(settings), kernel);
            assert_abs_diff_eq!(f64::from(found), due, epsilon = 2.5);
        }
    }
}

#[test]
fn a_line_shrinks_by_the_ratio_and_a_flat_one_stays_flat() {
    for settings in all_settings() {
        let len = (840.0 / ratio(settings)).round() as usize;
        assert_eq!(clocked(settings, &[1000_u16; 840]), vec![1000; len]);
    }
}

#[test]
fn sines_keep_their_size_and_place_up_to_a_quarter_of_the_rate() {
    for settings in all_settings() {
        let tolerance = if settings.length() == Length::Ten { 0.03 } else { 0.1 };
        for frequency in [0.02, 0.06, 0.125, 0.19, 0.25] {
            assert!(error(settings, frequency, 1.0) < tolerance, "{settings:?} at {frequency}");
        }
    }
}

#[test]
fn ten_taps_hold_back_what_four_thirds_would_alias() {
    assert!(error(Settings::default(), 0.48, 0.0) < 0.05);
}

#[test]
fn at_power_up_nothing_comes_before_the_latency() {
    let mut filter = Filter::new();
    let given = [9_u8; 10].map(|x| u8::from(filter.step(&Settings::default(), x).is_some()));
    assert_eq!(given, [0, 0, 0, 0, 0, 1, 1, 1, 0, 1]);
}

#[test]
fn the_bits_are_pinned() {
    let rows = all_settings().map(|s| {
        let name = format!("{:?} {:?}", s.ratio(), s.length());
        (name, both_depths(clocked(s, &noise(1, 2000)), clocked(s, &noise(1, 2000))))
    });
    expect_file!["compress.txt"].assert_eq(&table(rows));
}

#[test]
fn the_largest_sums_do_not_wrap() {
    // Every pattern of black and white under the ten taps, in every place of a group.
    fn compare<T: Sample>() {
        let rails = |bits: i32| (0..11).map(move |tap| T::clipped(1023 * (bits >> tap & 1)));
        let input: Vec<_> = (0..1024).flat_map(|bits| rails(bits).cycle().take(7 * 11)).collect();
        for settings in all_settings() {
            let expected = clocked(settings, &input);
            assert_every_backend(&expected, |backend, output| {
                line(backend, &settings, &input, output)
            });
        }
    }
    compare::<u8>();
    compare::<u16>();
}
