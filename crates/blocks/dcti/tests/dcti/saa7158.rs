use approx::assert_abs_diff_eq;
use dcti::saa7158::{Filter, Settings, line};
use featurebox_testkit::{check, expect_file, table};

use super::*;

fn settings(gain: u8, range: u8) -> Settings {
    Settings::default().with_gain_code(gain).unwrap().with_range_code(range).unwrap()
}

fn clocked<T: Sample>(settings: Settings, input: &Uv<Vec<T>>) -> Uv<Vec<T>> {
    clock(settings.sampling(), input, Filter::new(), &settings)
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    fn compare<T: Sample>(settings: Settings, width: usize, seed: u64) {
        let input = random::<T>(seed, width.div_ceil(settings.sampling().pixels()));
        assert_line(&input, &clocked(settings, &input), width, |backend, input, output| {
            line(backend, &settings, input, output)
        });
    }
    check(
        (0..4_u8, 0..4_u8, 0..3_usize, widths(), any::<u64>()),
        |(gain, range, rate, width, seed)| {
            let settings = settings(gain, range).with_sampling(SAMPLINGS[rate]);
            compare::<u8>(settings, width, seed);
            compare::<u16>(settings, width, seed);
        },
    );
}

#[test]
fn it_reads_where_the_datasheets_formula_points() {
    let input = Uv { u: soft_edge(200.0, 800.0, 5.0), v: soft_edge(700.0, 300.0, 7.0) };
    for (code, gain, range) in [(1, 0.25, 6.0), (2, 0.5, 8.0), (3, 1.0, 12.0)] {
        let output = clocked(settings(code, code).with_sampling(Sampling::Yuv444), &input);
        for (n, pixel) in (0..64).map(|n| (n, n as f64)) {
            let shift = (-gain / 4.0 * bend(&[&input.u, &input.v], pixel)).clamp(-range, range);
            let read = |plane| linear(plane, Sampling::Yuv444, pixel + shift.round());
            assert_abs_diff_eq!(f64::from(output.u[n]), read(&input.u));
            assert_abs_diff_eq!(f64::from(output.v[n]), read(&input.v));
        }
    }
}

#[test]
fn gain_zero_is_linear_interpolation() {
    let input = random::<u16>(1, 300);
    for sampling in SAMPLINGS {
        let output = clocked(settings(0, 3).with_sampling(sampling), &input);
        assert_eq!(output, input.each_ref().map(|plane| interpolated(plane, sampling)));
    }
}

#[test]
fn a_step_is_twice_as_steep_and_never_overshoots() {
    for (step, range) in steps().flat_map(|step| [(step.clone(), 0), (step, 3)]) {
        assert_sharpened(&step, &clocked(settings(3, range), &only_u(&step)).u);
        let both = clocked(settings(3, range), &Uv::splat(()).map(|()| step.clone()));
        assert_sharpened(&step, &both.v);
    }
}

#[test]
fn gain_and_range_set_the_shift() {
    // A ramp in V, too gentle to cause a shift, shows where each pixel was read.
    let farthest = |gain, range, height: u8| {
        let input = Uv { u: [[0; 32], [height; 32]].concat(), v: (0..64).collect() };
        let output = clocked(settings(gain, range).with_sampling(Sampling::Yuv444), &input).v;
        (16..48).map(|n| output[usize::from(n)].abs_diff(n)).max().unwrap()
    };
    assert_eq!([0, 1, 2, 3].map(|gain| farthest(gain, 3, 32)), [0, 2, 4, 8]);
    assert_eq!([0, 1, 2, 3].map(|range| farthest(3, range, 200)), [4, 6, 8, 12]);
}

#[test]
fn it_is_linear_in_phase() {
    let input = random::<u8>(2, 300);
    let mirror =
        |planes: Uv<Vec<u8>>| planes.map(|plane| plane.into_iter().rev().collect::<Vec<_>>());
    let settings = settings(2, 3).with_sampling(Sampling::Yuv444);
    assert_eq!(clocked(settings, &input), mirror(clocked(settings, &mirror(input))));
}

#[test]
fn codes_over_three_are_refused() {
    assert_eq!(Settings::default().with_gain_code(4).unwrap_err().name, "gain");
    assert_eq!(Settings::default().with_range_code(4).unwrap_err().name, "range");
}

#[test]
fn the_bits_are_pinned() {
    let rows = (0..6).map(|code| {
        let settings =
            settings(1 + code % 3, code % 4).with_sampling(SAMPLINGS[usize::from(code / 2)]);
        let (narrow, wide) =
            (clocked::<u8>(settings, &random(1, 999)), clocked(settings, &random(1, 999)));
        (code, narrow.u.into_iter().map(u16::from).chain(wide.v).collect::<Vec<u16>>())
    });
    expect_file!["saa7158.txt"].assert_eq(&table(rows));
}

#[test]
fn a_run_equals_its_steps() {
    let any_settings = || {
        (0..4_u8, 0..4_u8, 0..3_usize)
            .prop_map(|(gain, range, rate)| settings(gain, range).with_sampling(SAMPLINGS[rate]))
    };
    check_run(Filter::<u8>::new(), any_settings(), Filter::run);
    check_run(Filter::<u16>::new(), any_settings(), Filter::run);
}
