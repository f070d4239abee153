use approx::assert_abs_diff_eq;
use featurebox_testkit::{assert_every_backend, check_cases, expect_file, noise, table};
use line_scaler::Form;
use line_scaler::shift::{Distance, line};

use super::*;

fn plain<T: Sample>(distance: Distance, input: &[T]) -> Vec<T> {
    let mut output = input.to_vec();
    line(Form::Reference, distance, input, &mut output).unwrap();
    output
}

#[test]
fn the_line_form_equals_the_plain_form_at_any_distance() {
    fn compare<T: Sample>((input, bits, smaller): (Vec<T>, i16, u32)) {
        let distance = Distance::from_bits(bits >> smaller);
        let expected = plain(distance, &input);
        assert_every_backend(&expected, |backend, output| {
            line(backend.into(), distance, &input, output)
        });
    }
    check_cases(200, (featurebox_testkit::line(), i16::MIN.., 0..10_u32), compare::<u8>);
    check_cases(200, (featurebox_testkit::line(), i16::MIN.., 0..10_u32), compare::<u16>);
}

#[test]
fn a_wave_moves_by_the_distance_and_a_whole_move_is_exact() {
    for (bits, radians) in (-40..=40).flat_map(|bits| [(bits, 0.3), (bits, 2.0)]) {
        let wave = |x: f64| 512.0 + 200.0 * (radians * x).sin();
        let input = Vec::from_iter((0..64).map(|x| wave(x.into()).round() as u16));
        let output = plain(Distance::from_bits(bits), &input);
        for x in 8..56_u8 {
            let expected = wave(f64::from(x) - f64::from(bits) / 32.0);
            assert_abs_diff_eq!(
                f64::from(output[usize::from(x)]),
                expected,
                epsilon = 2.0 + 2.0 * radians
            );
        }
    }
    assert_eq!(plain(Distance::lit("2"), &[1_u8, 255, 0, 7, 9]), [1, 1, 1, 255, 0]);
}

#[test]
fn the_bits_are_pinned() {
    let rows = (0..32).step_by(3).map(Distance::from_bits).map(|distance| {
        (distance, both_depths(plain(distance, &noise(1, 200)), plain(distance, &noise(1, 200))))
    });
    expect_file!["shift.txt"].assert_eq(&table(rows));
}
