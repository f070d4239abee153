use approx::assert_abs_diff_eq;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::{check, expect_file, lines, noise, table};
use median_lfr::difference::{Accumulator, Settings, line};
use median_lfr::{Backend, Sample};

fn clocked<T: Sample>(settings: Settings, [first, second]: &[Vec<T>; 2]) -> Accumulator {
    let mut accumulator = Accumulator::new();
    first.iter().zip(second).for_each(|(&a, &b)| accumulator.step(&settings, a, b));
    accumulator
}

fn check_line_form<T: Sample>() {
    check(
        (1..=10_u8, prop_oneof![0..3_u8, any::<u8>()], lines::<T, 2>()),
        |(bits, floor, lines)| {
            let settings = Settings::default().with_bits(bits).unwrap().with_floor(floor);
            for backend in Backend::all() {
                let sum = line(backend, &settings, &lines[0], &lines[1]);
                assert_eq!(sum, Ok(clocked(settings, &lines).total()), "on {backend}");
            }
        },
    );
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    check_line_form::<u8>();
    check_line_form::<u16>();
}

#[test]
fn the_movie_phase_sums_the_differences_of_the_top_four_bits() {
    check(lines::<u8, 2>(), |lines| {
        let top = |sample: &u8| (f64::from(*sample) / 16.0).floor();
        let real: f64 = lines[0].iter().zip(&lines[1]).map(|(a, b)| (top(a) - top(b)).abs()).sum();
        let accumulator = clocked(Settings::MOVIE_PHASE, &lines);
        assert_abs_diff_eq!(accumulator.total() as f64, real);
        assert_abs_diff_eq!(f64::from(accumulator.movie_phase()), (real / 64.0).floor());
    });
}

#[test]
fn the_register_holds_a_whole_field_and_then_saturates() {
    let mut field = clocked(Settings::MOVIE_PHASE, &[vec![0_u8; 852 * 288], vec![255; 852 * 288]]);
    assert_eq!(field.movie_phase(), 57_510);
    field.add(field.total());
    assert_eq!(field.movie_phase(), u16::MAX);
}

#[test]
fn the_floor_hides_noise() {
    let lines = [vec![100_u8, 100, 100], vec![102, 97, 120]];
    assert_eq!(clocked(Settings::default(), &lines).total(), 25);
    assert_eq!(clocked(Settings::default().with_floor(3), &lines).total(), 17);
}

#[test]
fn the_bits_are_pinned() {
    let lines = [1, 2].map(|seed| noise::<u16>(seed, 4000));
    let total = |bits, floor| {
        clocked(Settings::default().with_bits(bits).unwrap().with_floor(floor), &lines).total()
            as u32
    };
    let rows = [0, 2]
        .map(|floor| (format!("floor {floor}"), (1..=10).map(|bits| total(bits, floor)).collect()));
    expect_file!["difference.txt"].assert_eq(&table(rows));
}
