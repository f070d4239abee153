use std::iter::repeat_n;

use approx::assert_abs_diff_eq;
use featurebox_testkit::{assert_every_backend, check_cases, expect_file, noise, table};
use line_scaler::upsample::{Filter, Settings, line};

use super::*;

fn all_settings() -> impl Iterator<Item = Settings> {
    grids().flat_map(|(factor, siting)| {
        KERNELS.map(|kernel| {
            Settings::default().with_factor(factor).with_siting(siting).with_kernel(kernel)
        })
    })
}

fn clocked<T: Sample>(settings: Settings, input: &[T]) -> Vec<T> {
    let held: Vec<_> = input.iter().flat_map(|&x| repeat_n(x, settings.factor().get())).collect();
    featurebox_testkit::clocked(Filter::new(), &settings, &held)
}

fn keys(distance: f64) -> f64 {
    const A: f64 = -7.0 / 8.0;
    match distance.abs() {
        x if x < 1.0 => ((A + 2.0) * x - (A + 3.0)) * x * x + 1.0,
        x if x < 2.0 => A * (((x - 5.0) * x + 8.0) * x - 4.0),
        _ => 0.0,
    }
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    fn compare<T: Sample>((input, cut): (Vec<T>, usize)) {
        for settings in all_settings() {
            let mut expected = clocked(settings, &input);
            expected.truncate(expected.len().saturating_sub(cut % settings.factor().get()));
            assert_every_backend(&expected, |backend, output| {
                line(backend, &settings, &input, output)
            });
        }
    }
    check_cases(100, (featurebox_testkit::line(), 0..4_usize), compare::<u8>);
    check_cases(100, (featurebox_testkit::line(), 0..4_usize), compare::<u16>);
}

#[test]
fn each_kernel_is_evaluated_at_the_pixels_own_position() {
    let input = noise::<u8>(1, 300);
    for settings in all_settings() {
        let factor = settings.factor();
        for (pixel, found) in clocked(settings, &input).into_iter().enumerate() {
            let position = (pixel as f64 - offset(factor, settings.siting())) / factor.get() as f64;
            // Cubic weights are rounded to 64ths, which may cost one 64th of a full swing.
            let (due, tolerance) = match settings.kernel() {
                Kernel::Repeat => (input[pixel / factor.get()].into(), 0.0),
                Kernel::Linear => (resample(&input, position, triangle), 0.5),
                _ => (resample(&input, position, keys), 0.5 + 255.0 / 64.0),
            };
            assert_abs_diff_eq!(f64::from(found), due, epsilon = tolerance);
        }
    }
}

#[test]
fn co_sited_samples_pass_unchanged() {
    let input = noise::<u16>(2, 100);
    for settings in all_settings().filter(|settings| settings.siting() == Siting::CoSited) {
        assert!(clocked(settings, &input).iter().step_by(settings.factor().get()).eq(&input));
    }
}

#[test]
fn a_restart_sets_the_phase() {
    let (mut filter, settings) = (Filter::new(), Settings::default());
    for _ in 0..21 {
        filter.step(&settings, 0_u8);
    }
    filter.restart();
    let output = [0, 9, 9, 9, 40, 9, 9, 9, 40, 9, 9, 9, 40].map(|x| filter.step(&settings, x));
    assert_eq!(output[Filter::<u8>::LATENCY..], [0, 10, 20, 30, 40]);
}

#[test]
fn the_bits_are_pinned() {
    let rows = all_settings().map(|s| {
        let name = format!("{:?} {:?} {:?}", s.factor(), s.siting(), s.kernel());
        (name, both_depths(clocked(s, &noise(1, 500)), clocked(s, &noise(1, 500))))
    });
    expect_file!["upsample.txt"].assert_eq(&table(rows));
}
