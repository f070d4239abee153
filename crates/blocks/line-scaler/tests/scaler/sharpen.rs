use std::iter::repeat_n;

use approx::assert_abs_diff_eq;
use featurebox_testkit::{assert_every_backend, check_cases, expect_file, noise, table};
use line_scaler::sharpen::{Filter, line};

use super::*;

fn clocked<T: Sample>(input: &[T]) -> Vec<T> {
    let held: Vec<_> = input.iter().flat_map(|&x| repeat_n(x, 4)).collect();
    featurebox_testkit::clocked(Filter::new(), &(), &held)
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    fn compare<T: Sample>((input, cut): (Vec<T>, usize)) {
        let mut expected = clocked(&input);
        expected.truncate(expected.len().saturating_sub(cut));
        assert_every_backend(&expected, |backend, output| line(backend, &input, output));
    }
    check_cases(100, (featurebox_testkit::line(), 0..4_usize), compare::<u8>);
    check_cases(100, (featurebox_testkit::line(), 0..4_usize), compare::<u16>);
}

#[test]
fn half_of_what_a_camera_takes_from_a_fine_wave_comes_back() {
    let wave = |pixel: i32| (0.45 * f64::from(pixel)).sin();
    let filtered =
        |at: i32| (-3..=3).map(move |x: i32| f64::from(4 - x.abs()) / 16.0 * wave(at + x));
    let sample = |at: i32| (512.0 + 400.0 * filtered(4 * at).sum::<f64>()).round() as u16;
    let output = clocked(&(0..360).map(sample).collect::<Vec<_>>());
    let along = |at: i32| (f64::from(output[at as usize]) - 512.0) / 400.0 * wave(at);
    // The camera alone leaves 0.77 of it.
    assert_abs_diff_eq!((12..1408).map(along).sum::<f64>() / 698.0, 0.885, epsilon = 0.03);
}

#[test]
fn the_bits_are_pinned() {
    let row = both_depths(clocked(&noise(1, 500)), clocked(&noise(1, 500)));
    expect_file!["sharpen.txt"].assert_eq(&table([("Sharpened", row)]));
}
