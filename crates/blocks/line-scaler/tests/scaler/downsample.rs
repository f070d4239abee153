use approx::assert_abs_diff_eq;
use featurebox_testkit::proptest::sample::select;
use featurebox_testkit::run::check_filter_run;
use featurebox_testkit::{assert_every_backend, check, expect_file, noise, table};
use line_scaler::downsample::{Filter, Settings, line};

use super::*;

fn settings((factor, siting): (Factor, Siting), coring: u8) -> Settings {
    Settings::default().with_factor(factor).with_siting(siting).with_coring_code(coring).unwrap()
}

fn held<T: Sample>(settings: Settings, input: &[T]) -> Vec<T> {
    featurebox_testkit::clocked(Filter::new(), &settings, input)
}

fn clocked<T: Sample>(settings: Settings, input: &[T]) -> Vec<T> {
    held(settings, input).into_iter().step_by(settings.factor().get()).collect()
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    fn compare<T: Sample>((input, coring, faint): (Vec<T>, u8, bool)) {
        // Faint colour exercises the coring; three copies make a line of several vectors.
        let near_grey = |x: &T| T::clipped(x.code() / 32 + (1 << (T::BITS - 1)) * 31 / 32);
        let input = if faint { input.iter().map(near_grey).collect() } else { input.repeat(3) };
        for settings in grids().map(|grid| settings(grid, coring)) {
            let expected = clocked(settings, &input);
            assert_every_backend(&expected, |backend, output| {
                line(backend, &settings, &input, output)
            });
        }
    }
    let faint = featurebox_testkit::proptest::bool::ANY;
    check((featurebox_testkit::line(), 0..4_u8, faint), compare::<u8>);
    check((featurebox_testkit::line(), 0..4_u8, faint), compare::<u16>);
}

#[test]
fn co_sited_chroma_is_a_triangle_about_its_pixel() {
    let input = noise::<u16>(1, 400);
    for factor in FACTORS {
        let width = factor.get() as f64;
        for (found, n) in
            clocked(settings((factor, Siting::CoSited), 0), &input).into_iter().zip(0..)
        {
            let due = resample(&input, f64::from(n) * width, |distance| triangle(distance / width));
            assert_abs_diff_eq!(f64::from(found), due, epsilon = 0.5);
        }
    }
}

#[test]
fn a_ramp_shows_where_the_samples_lie() {
    let ramp: Vec<u16> = (0..100).map(|pixel| 8 * pixel).collect();
    for (factor, siting) in grids() {
        let due = 8.0 * (10.0 * factor.get() as f64 + offset(factor, siting));
        assert_abs_diff_eq!(f64::from(clocked(settings((factor, siting), 0), &ramp)[10]), due);
    }
}

#[test]
fn what_would_alias_to_a_flat_colour_is_removed() {
    for grid @ (factor, _) in grids() {
        let period = [vec![28_u8; factor.get() / 2], vec![228; factor.get() / 2]].concat();
        assert_eq!(clocked(settings(grid, 0), &period.repeat(12))[2..10], [128; 8]);
    }
}

#[test]
fn coring_removes_colour_up_to_its_level_and_no_more() {
    // 10-bit codes are quarters of a step.
    for (code, level) in [(0, 0), (1, 2), (2, 4), (3, 8)] {
        let flat =
            |x: u16| clocked(Settings::default().with_coring_code(code).unwrap(), &[x; 8])[1];
        assert_eq!([512 - level, 512 + level].map(flat), [512; 2]);
        assert_eq!([511 - level, 513 + level, 900].map(flat), [511 - level, 513 + level, 900]);
    }
    let dither = |code| {
        clocked(settings((Factor::Four, Siting::CoSited), code), &[128_u8, 129].repeat(8))[2]
    };
    assert_eq!([0, 1].map(dither), [129, 128]);
    assert!(Settings::default().with_coring_code(4).is_err());
}

#[test]
fn the_output_is_held_and_a_restart_sets_its_phase() {
    let (input, settings) = (noise::<u8>(3, 40), Settings::default());
    let mut filter = Filter::new();
    for _ in 0..13 {
        filter.step(&settings, input[0]);
    }
    filter.restart();
    let output: Vec<_> = input.iter().map(|&x| filter.step(&settings, x)).collect();
    let expected = held(settings, &input);
    assert_eq!(output[Filter::<u8>::LATENCY..], expected[..34]);
    assert!(expected.chunks(4).all(|group| group == [group[0]; 4]));
}

#[test]
fn the_bits_are_pinned() {
    let rows = grids().zip([0, 1, 3, 2]).map(|(grid, coring)| {
        let s = settings(grid, coring);
        (format!("{grid:?}"), both_depths(clocked(s, &noise(1, 4000)), clocked(s, &noise(1, 4000))))
    });
    expect_file!["downsample.txt"].assert_eq(&table(rows));
}

#[test]
fn a_run_equals_its_steps() {
    let all = Vec::from_iter(grids().flat_map(|grid| [0, 3].map(|coring| settings(grid, coring))));
    check_filter_run(
        Filter::<u8>::new(),
        select(all.clone()),
        featurebox_testkit::samples,
        Filter::run,
    );
    check_filter_run(Filter::<u16>::new(), select(all), featurebox_testkit::samples, Filter::run);
}
