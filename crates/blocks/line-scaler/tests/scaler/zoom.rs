use approx::assert_abs_diff_eq;
use featurebox_testkit::{assert_every_backend, check, expect_file, lines, noise, table};
use line_scaler::mix;
use line_scaler::zoom::{Accumulator, Settings};

use super::*;

fn mixed<T: Sample>(settings: mix::Settings, direct: &[T], delayed: &[T]) -> Vec<T> {
    direct.iter().zip(delayed).map(|(&a, &b)| mix::step(&settings, a, b)).collect()
}

/// A column zoomed with one line memory, as the chip does it.
fn zoomed(code: u8, column: &[u16]) -> Vec<u16> {
    let (settings, mut accumulator) =
        (Settings::default().with_zoom_code(code).unwrap(), Accumulator::new());
    let (mut source, mut direct, mut delayed) = (column.iter(), 0, 0);
    let output = |_| {
        let line = accumulator.step(&settings);
        if line.read {
            (delayed, direct) = (direct, *source.next().unwrap());
        }
        mix::step(&line.mix, direct, delayed)
    };
    (0..column.len()).map(output).collect()
}

#[test]
fn the_mixers_line_form_equals_its_clocked_form() {
    fn compare<T: Sample>(([direct, delayed], quarters): ([Vec<T>; 2], u8)) {
        let settings = mix::Settings::default().with_weight_code(quarters).unwrap();
        assert_every_backend(&mixed(settings, &direct, &delayed), |backend, output| {
            mix::line(backend, &settings, &direct, &delayed, output)
        });
    }
    check((lines(), 0..=4_u8), compare::<u8>);
    check((lines(), 0..=4_u8), compare::<u16>);
}

#[test]
fn the_mixer_is_the_datasheets_formula() {
    let (a, b) = (noise::<u8>(1, 500), noise::<u8>(2, 500));
    for quarters in 0..=4 {
        let settings = mix::Settings::default().with_weight_code(quarters).unwrap();
        for ((found, &a), &b) in mixed(settings, &a, &b).into_iter().zip(&a).zip(&b) {
            let due = f64::from(quarters) / 4.0 * (f64::from(a) - f64::from(b)) + f64::from(b);
            assert_abs_diff_eq!(f64::from(found), due, epsilon = 0.5);
        }
    }
    assert!(mix::Settings::default().with_weight_code(5).is_err());
}

#[test]
fn the_zoom_is_32_over_its_code_to_an_eighth_of_a_line() {
    let ramp: Vec<u16> = (0..100).map(|line| 8 * line).collect();
    for code in 1..32 {
        for (found, line) in zoomed(code, &ramp).into_iter().zip(0..) {
            let due = f64::from(line) / (32.0 / f64::from(code));
            assert_abs_diff_eq!(f64::from(found) / 8.0, due, epsilon = 0.125 + 1e-9);
        }
    }
    assert_eq!(zoomed(0, &ramp), ramp);
    assert!(Settings::default().with_zoom_code(32).is_err());
}

#[test]
fn the_source_of_a_line_is_what_the_accumulator_reaches() {
    for settings in (0..32).map(|code| Settings::default().with_zoom_code(code).unwrap()) {
        let (mut accumulator, mut reads) = (Accumulator::new(), 0);
        for number in 0..300 {
            let line = accumulator.step(&settings);
            reads += usize::from(line.read);
            assert_eq!(settings.source(number), (reads - 1, line.mix));
        }
    }
}

#[test]
fn the_bits_are_pinned() {
    expect_file!["zoom.txt"]
        .assert_eq(&table([5, 16, 24, 27].map(|code| (code, zoomed(code, &noise(1, 600))))));
}
