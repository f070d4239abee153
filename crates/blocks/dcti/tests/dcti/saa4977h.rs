use approx::assert_abs_diff_eq;
use dcti::saa4977h::{Filter, Settings, line};
use featurebox_testkit::{check_cases, expect_file, table};

use super::*;

/// Every setting, from the bits of registers 36H (low byte) and 37H.
fn from_bits(bits: u16) -> Settings {
    let field = |at: u16, width: u16| (bits >> at & ((1 << width) - 1)) as u8;
    let numbers = Settings::default()
        .with_gain_code(field(0, 3))
        .and_then(|s| s.with_threshold_code(field(3, 4)));
    numbers
        .and_then(|settings| settings.with_limit_code(field(8, 2)))
        .unwrap()
        .with_improved(field(7, 1) == 1)
        .with_separate(field(10, 1) == 1)
        .with_protection(field(11, 1) == 1)
        .with_post_filter(field(12, 1) == 1)
        .with_super_hill(field(13, 1) == 1)
}

/// No threshold and no protection.
fn bare(gain: u8, limit: u8) -> Settings {
    from_bits(u16::from_le_bytes([gain, limit]))
}

fn clocked<T: Sample>(settings: Settings, input: &Uv<Vec<T>>) -> Uv<Vec<T>> {
    clock(settings.sampling(), input, Filter::new(), &settings)
}

fn u_of(settings: Settings, u: &[u8]) -> Vec<u8> {
    clocked(settings, &only_u(u)).u
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    fn compare<T: Sample>(settings: Settings, width: usize, seed: u64) {
        let input = random::<T>(seed, width.div_ceil(settings.sampling().pixels()));
        assert_line(&input, &clocked(settings, &input), width, |backend, input, output| {
            line(backend, &settings, input, output)
        });
    }
    check_cases(
        800,
        (any::<u16>(), 0..3_usize, widths(), any::<u64>()),
        |(bits, rate, width, seed)| {
            let settings = from_bits(bits).with_sampling(SAMPLINGS[rate]);
            compare::<u8>(settings, width, seed);
            compare::<u16>(settings, width, seed);
        },
    );
}

#[test]
fn it_differentiates_makes_absolute_and_differentiates_again() {
    let input = Uv { u: soft_edge(200.0, 800.0, 5.0), v: soft_edge(700.0, 300.0, 7.0) };
    for gain in 0..8 {
        let output =
            clocked(bare(gain, 3).with_separate(true).with_sampling(Sampling::Yuv444), &input);
        for (input, output) in [(&input.u, output.u), (&input.v, output.v)] {
            for (found, pixel) in output.into_iter().zip((0..).map(f64::from)) {
                let shift = (-f64::from(gain) / 16.0 * bend(&[input], pixel)).clamp(-8.0, 8.0);
                let due = linear(input, Sampling::Yuv444, pixel + shift.round());
                assert_abs_diff_eq!(f64::from(found), due);
            }
        }
    }
}

#[test]
fn gain_zero_is_linear_interpolation() {
    let input = random::<u8>(1, 300);
    for sampling in SAMPLINGS {
        let output =
            clocked(Settings::default().with_gain_code(0).unwrap().with_sampling(sampling), &input);
        assert_eq!(output, input.each_ref().map(|plane| interpolated(plane, sampling)));
    }
}

#[test]
fn a_step_is_twice_as_steep_and_never_overshoots() {
    for settings in [Settings::default(), bare(7, 3), bare(7, 0).with_improved(true)] {
        for step in steps() {
            assert_sharpened(&step, &u_of(settings, &step));
            assert_sharpened(&step, &clocked(settings, &Uv::splat(()).map(|()| step.clone())).v);
        }
    }
}

#[test]
fn no_setting_leaves_the_range_of_the_input() {
    check_cases(100, (any::<u16>(), any::<u64>()), |(bits, seed)| {
        let input = random::<u8>(seed, 60).map(|plane| plane.iter().map(|x| 64 + x / 2).collect());
        let output: Uv<Vec<u8>> = clocked(from_bits(bits), &input);
        assert!(output.u.iter().min() >= input.u.iter().min());
        assert!(output.u.iter().max() <= input.u.iter().max());
    });
}

#[test]
fn more_gain_steepens_a_soft_edge_more() {
    let edge = [60, 60, 60, 65, 90, 128, 166, 191, 196, 196, 196];
    let slopes = [0, 1, 3, 5, 7].map(|gain| steepest(&u_of(bare(gain, 3), &edge)));
    assert!(slopes.is_sorted_by(|a, b| a <= b) && slopes[4] >= 2 * slopes[0], "{slopes:?}");
    let outputs: Vec<_> = (0..8).map(|gain| u_of(bare(gain, 3), &edge)).collect();
    assert!(outputs.windows(2).all(|pair| pair[0] != pair[1]));
}

#[test]
fn the_limit_bounds_the_shift() {
    // A ramp in V, too gentle to cause a shift, shows where each pixel was read.
    let input = Uv { u: [[0_u8; 32], [200; 32]].concat(), v: (0..64).collect() };
    let farthest = |limit| {
        let output = clocked(bare(7, limit).with_sampling(Sampling::Yuv444), &input).v;
        (16..48).map(|n| output[usize::from(n)].abs_diff(n)).max().unwrap()
    };
    assert_eq!([0, 1, 2, 3].map(farthest), [2, 4, 6, 8]);
}

#[test]
fn a_step_under_the_threshold_is_left_alone() {
    let step = [120, 120, 120, 132, 132, 132];
    let with = |threshold| u_of(bare(7, 1).with_threshold_code(threshold).unwrap(), &step);
    assert_sharpened(&step, &with(0));
    assert_eq!(with(12), interpolated(&step, Sampling::Yuv411));
}

#[test]
fn the_improved_differentiator_reacts_less_to_fine_ripple() {
    let ripple: Vec<u8> = [[124, 128, 132, 128]; 10].concat();
    let changed = |improved| {
        let settings = bare(7, 3).with_improved(improved).with_sampling(Sampling::Yuv422);
        let ripple: Vec<u8> =
            ripple.iter().zip([0, 3, 0].iter().cycle()).map(|(a, b)| a + b).collect();
        let plain = interpolated(&ripple, Sampling::Yuv422);
        u_of(settings, &ripple)
            .iter()
            .zip(plain)
            .map(|(a, b)| u32::from(a.abs_diff(b)))
            .sum::<u32>()
    };
    assert!(changed(true) < changed(false), "{} against {}", changed(true), changed(false));
}

#[test]
fn a_common_shift_lets_u_sharpen_a_faint_v() {
    let input = Uv { u: vec![40_u8, 40, 40, 200, 200, 200], v: vec![120, 120, 120, 128, 128, 128] };
    let v = |separate| clocked(bare(1, 1).with_separate(separate), &input).v;
    assert_sharpened(&input.v, &v(false));
    assert!(steepest(&v(true)) < steepest(&v(false)));
}

#[test]
fn with_hill_protection_a_narrow_bar_keeps_its_colour() {
    for (width, (ground, colour)) in (1..=3).flat_map(|w| [(w, (40, 220)), (w, (200, 30))]) {
        let bar = [vec![ground; 4], vec![colour; width], vec![ground; 4]].concat();
        // From the pixel before the bar's first sample to the one after its last.
        let inside = 15..=16 + 4 * (width - 1) + 1;
        let kept = |settings| u_of(settings, &bar)[inside.clone()].iter().all(|&x| x == colour);
        assert!(!kept(bare(7, 3)), "unprotected, a bar of {width} loses its colour");
        assert!(kept(bare(7, 3).with_protection(true)));
        assert!(kept(bare(7, 3).with_super_hill(true)));
        assert!(kept(Settings::default()));
    }
}

#[test]
fn with_hill_protection_no_pixel_comes_from_across_an_extreme() {
    check_cases(100, (any::<u16>(), any::<u64>()), |(bits, seed)| {
        let (settings, input) = (from_bits(bits).with_protection(true), random::<u8>(seed, 100));
        let x = interpolated(&input.u, Sampling::Yuv411);
        let output = clocked(settings.with_post_filter(false), &input).u;
        for n in 8..x.len() - 8 {
            let reached = |from: usize| {
                let path = &x[from.min(n)..=from.max(n)];
                x[from] == output[n] && (path.is_sorted() || path.iter().rev().is_sorted())
            };
            assert!((n - 8..=n + 8).any(reached), "pixel {n}");
        }
    });
}

#[test]
fn with_super_hill_the_middle_of_a_staircase_keeps_its_colour() {
    let stairs = [20, 20, 20, 20, 120, 120, 220, 220, 220, 220];
    let kept = |settings| u_of(settings, &stairs)[15..=21].iter().all(|&x| x == 120);
    assert!(!kept(bare(7, 3).with_protection(true)));
    assert!(kept(bare(7, 3).with_protection(true).with_super_hill(true)));
}

#[test]
fn the_post_filter_is_a_raised_cosine_low_pass() {
    let input = random::<u8>(3, 80);
    let plain = clocked(Settings::default(), &input).u;
    let filtered = clocked(Settings::default().with_post_filter(true), &input).u;
    for (taps, found) in plain.windows(3).zip(&filtered[1..]) {
        let due = f64::from(taps[0]) / 4.0 + f64::from(taps[1]) / 2.0 + f64::from(taps[2]) / 4.0;
        assert_abs_diff_eq!(f64::from(*found), due, epsilon = 0.5);
    }
}

#[test]
fn codes_past_their_fields_are_refused() {
    assert_eq!(Settings::default().with_gain_code(8).unwrap_err().max, 7);
    assert_eq!(Settings::default().with_threshold_code(16).unwrap_err().max, 15);
    assert_eq!(Settings::default().with_limit_code(4).unwrap_err().max, 3);
}

#[test]
fn the_bits_are_pinned() {
    let rows =
        [0x290C, 0x0307, 0x0B15, 0x06FB, 0x1882, 0x3E2E].into_iter().zip(0..).map(|(bits, n)| {
            let settings = from_bits(bits).with_sampling(SAMPLINGS[n % 3]);
            let (narrow, wide) =
                (clocked::<u8>(settings, &random(1, 999)), clocked(settings, &random(1, 999)));
            let both: Vec<u16> = narrow.u.into_iter().map(u16::from).chain(wide.v).collect();
            (format!("{bits:04x}"), both)
        });
    expect_file!["saa4977h.txt"].assert_eq(&table(rows));
}

#[test]
fn a_run_equals_its_steps() {
    let any_settings = || {
        (any::<u16>(), 0..3_usize)
            .prop_map(|(bits, rate)| from_bits(bits).with_sampling(SAMPLINGS[rate]))
    };
    check_run(Filter::<u8>::new(), any_settings(), Filter::run);
    check_run(Filter::<u16>::new(), any_settings(), Filter::run);
}
