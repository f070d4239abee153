use approx::assert_abs_diff_eq;
use dcti::mild::{Filter, Settings, line};
use featurebox_testkit::{check, expect_file, noise, table};
use line_scaler::{Kernel, upsample};

use super::*;

fn settings(gain: u8, limit: u8) -> Settings {
    Settings::default().with_gain_code(gain).unwrap().with_limit_code(limit).unwrap()
}

fn clocked<T: Sample>(settings: Settings, input: &[T]) -> Vec<T> {
    featurebox_testkit::clocked(Filter::new(), &settings, input)
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    fn compare<T: Sample>(settings: Settings, input: &[T]) {
        let expected = clocked(settings, input);
        assert_every_backend(&expected, |backend, output| line(backend, &settings, input, output));
    }
    check((0..16_u8, 0..=8_u8, widths(), any::<u64>()), |(gain, limit, width, seed)| {
        compare::<u8>(settings(gain, limit), &random(seed, width).u);
        compare::<u16>(settings(gain, limit), &random(seed, width).u);
    });
    // Short shifts have a kernel of their own, whose steps meet differently at each length.
    for width in 60..200 {
        compare::<u8>(settings(4, 2), &random(width as u64, width).u);
        compare::<u16>(settings(4, 2), &random(width as u64, width).u);
    }
}

#[test]
fn it_reads_between_pixels_at_the_nearest_quarter() {
    let input = soft_edge(100.0, 900.0, 4.0);
    let x = |at: f64| linear(&input, Sampling::Yuv444, at);
    for (gain, limit) in [(0, 8), (3, 8), (8, 3), (15, 8), (15, 0)] {
        let output = clocked(settings(gain, limit), &input);
        for (found, n) in output.into_iter().zip((0..).map(f64::from)) {
            let bend = ((x(n + 3.0) - x(n - 1.0)).abs() - (x(n + 1.0) - x(n - 3.0)).abs()) / 4.0;
            let quarters = (f64::from(gain) / 16.0 * bend).round();
            let shift = quarters.clamp(-f64::from(limit), f64::from(limit)) / 4.0;
            assert_abs_diff_eq!(f64::from(found), x(n - shift), epsilon = 0.5);
        }
    }
}

#[test]
fn it_brings_cubic_chroma_closer_to_the_original() {
    let truth = soft_edge(300.0, 700.0, 1.5);
    let camera = |n: usize| {
        let tap = |k: i32| {
            linear(&truth, Sampling::Yuv444, n as f64 + f64::from(k)) * f64::from(4 - k.abs())
        };
        ((-3..=3).map(tap).sum::<f64>() / 16.0).round() as u16
    };
    let recorded: Vec<_> = (0..64).step_by(4).map(camera).collect();
    let (cubic, mut wide) = (upsample::Settings::default().with_kernel(Kernel::Cubic), [0; 64]);
    upsample::line(Backend::detect(), &cubic, &recorded, &mut wide).unwrap();
    let error = |line: &[u16]| -> u32 {
        line.iter().zip(&truth).map(|(a, b)| u32::from(a.abs_diff(*b)).pow(2)).sum()
    };
    assert!(2 * error(&clocked(Settings::default(), &wide)) < error(&wide));
}

#[test]
fn no_shift_over_two_pixels_can_be_set() {
    assert_eq!(settings(15, 8).limit_pixels(), 2);
    assert!(
        Settings::default().with_limit_code(9).is_err()
            && Settings::default().with_gain_code(16).is_err()
    );
}

#[test]
fn the_bits_are_pinned() {
    let rows = [(8, 3), (2, 8), (15, 5)].map(|(gain, limit)| {
        let narrow =
            clocked::<u8>(settings(gain, limit), &noise(1, 2000)).into_iter().map(u16::from);
        let wide = clocked::<u16>(settings(gain, limit), &noise(1, 2000));
        (format!("{gain} {limit}"), narrow.chain(wide).collect())
    });
    expect_file!["mild.txt"].assert_eq(&table::<_, u16>(rows));
}
