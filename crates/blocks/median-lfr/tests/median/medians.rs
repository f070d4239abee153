use std::f64::consts::TAU;

use approx::assert_abs_diff_eq;
use featurebox_testkit::proptest::strategy::Just;
use featurebox_testkit::run::check_filter_run;
use featurebox_testkit::{assert_every_backend, check, expect_file, lines, noise, table};
use median_lfr::Field::{A, B};
use median_lfr::{Backend, Plane, Rows, Sample, Sequence, line, saa7158, step};

fn rows<T>([above, below, other]: &[Vec<T>; 3]) -> Rows<&[T]> {
    Rows { above, below, other }
}

fn columns<T: Sample>(lines: &[Vec<T>; 3]) -> Vec<Rows<T>> {
    (0..lines[0].len()).map(|x| rows(lines).map(|row| row[x])).collect()
}

fn plain<T: Sample>(lines: &[Vec<T>; 3]) -> Vec<T> {
    columns(lines).into_iter().map(step).collect()
}

fn double<T: Sample>(lines: &[Vec<T>; 3]) -> Vec<T> {
    featurebox_testkit::clocked(saa7158::Filter::new(), &(), &columns(lines))
}

fn check_line_forms<T: Sample>() {
    check(lines::<T, 3>(), |lines| {
        assert_every_backend(&plain(&lines), |backend, out| line(backend, rows(&lines), out));
        let expected = double(&lines);
        assert_every_backend(&expected, |backend, out| saa7158::line(backend, rows(&lines), out));
    });
}

#[test]
fn the_line_forms_equal_the_clocked_forms() {
    check_line_forms::<u8>();
    check_line_forms::<u16>();
}

#[test]
fn the_clocked_forms_follow_real_valued_medians() {
    check(lines::<u8, 3>(), |lines| {
        let last = lines[0].len().saturating_sub(1) as f64;
        let sample = |row: &[u8], x: f64| f64::from(row[x.clamp(0.0, last) as usize]);
        let at = |x: f64| {
            lines.each_ref().map(|row| (sample(row, x.floor()) + sample(row, x.ceil())) / 2.0)
        };
        let middle = |x: f64| {
            let mut three = at(x);
            three.sort_by(f64::total_cmp);
            three[1]
        };
        let correction = |x: f64| middle(x) - at(x)[2];
        for (n, (plain, double)) in plain(&lines).into_iter().zip(double(&lines)).enumerate() {
            let x = n as f64;
            assert_abs_diff_eq!(f64::from(plain), middle(x));
            let down = correction(x) / 2.0 + (correction(x - 0.5) + correction(x + 0.5)) / 4.0;
            assert_abs_diff_eq!(
                f64::from(double),
                (at(x)[2] + down).clamp(0.0, 255.0),
                epsilon = 0.75
            );
        }
    });
}

#[test]
fn a_line_between_its_neighbours_passes_both_forms_unchanged() {
    check(lines::<u8, 3>(), |[first, second, other]| {
        let above = other.iter().zip(first).map(|(&own, it)| own.min(it)).collect();
        let below = other.iter().zip(second).map(|(&own, it)| own.max(it)).collect();
        let lines = [above, below, other];
        assert_eq!(plain(&lines), lines[2]);
        assert_eq!(double(&lines), lines[2]);
    });
}

#[test]
fn two_medians_alias_less_than_one() {
    // Clipping a sine at 0.23 fs makes a fifth harmonic, which folds to 0.15 fs.
    let wave = |frequency: f64, n: usize| TAU * frequency * n as f64;
    let sine = (0..1000).map(|n| (512.0 + 400.0 * wave(0.23, n).sin()) as u16).collect();
    let lines = [vec![400; 1000], vec![624; 1000], sine];
    let alias = |output: Vec<u16>| {
        let part = |f: fn(f64) -> f64| {
            (0..1000).map(|n| f64::from(output[n]) * f(wave(0.15, n))).sum::<f64>()
        };
        part(f64::sin).hypot(part(f64::cos))
    };
    assert!(alias(double(&lines)) < 0.7 * alias(plain(&lines)));
}

#[test]
fn the_sequences_show_the_right_fields_on_the_right_rasters() {
    let shown = |sequence: Sequence| sequence.slots().map(|slot| (slot.source, slot.is_median()));
    assert_eq!(shown(Sequence::Aabb), [(A, false), (A, false), (B, false), (B, false)]);
    assert_eq!(shown(Sequence::Abab), [(A, false), (B, false), (A, false), (B, false)]);
    assert_eq!(shown(Sequence::Median), [(A, false), (A, true), (B, true), (B, false)]);
}

#[test]
fn the_first_and_last_rows_use_their_one_neighbour_twice() {
    let around =
        |height, y| Rows::around(Plane::new(&[0, 1, 2], 1, height).unwrap(), y).map(|row| row[0]);
    assert_eq!(around(3, 0), Rows { above: 1, below: 1, other: 0 });
    assert_eq!(around(3, 1), Rows { above: 0, below: 2, other: 1 });
    assert_eq!(around(3, 2), Rows { above: 1, below: 1, other: 2 });
    assert_eq!(around(1, 0), Rows::default());
}

#[test]
fn wrong_lengths_are_errors() {
    let uneven = [vec![0_u8; 3], vec![0; 2], vec![0; 3]];
    let error = line(Backend::detect(), rows(&uneven), &mut [0; 3]).unwrap_err();
    assert_eq!(error.to_string(), "the size of the line below is 2, but must be 3");
    assert!(saa7158::line(Backend::detect(), rows(&uneven), &mut [0; 3]).is_err());
}

#[test]
fn the_bits_are_pinned() {
    let lines = [1, 2, 3].map(|seed| noise::<u16>(seed, 4000));
    let rows = [("plain", plain(&lines)), ("saa7158", double(&lines))];
    expect_file!["medians.txt"].assert_eq(&table(rows));
}

#[test]
fn a_run_equals_its_steps() {
    let inputs = |random: &mut _, len| {
        columns(&[(); 3].map(|()| featurebox_testkit::samples::<u8>(random, len)))
    };
    check_filter_run(
        saa7158::Filter::new(),
        Just(()),
        inputs,
        |filter, backend, (), input, output| {
            let lines = input.iter().map(|it| (it.above, it.below, it.other));
            let lines: (Vec<_>, Vec<_>, Vec<_>) = lines.collect();
            filter.run(backend, rows(&lines.into()), output)
        },
    );
}
