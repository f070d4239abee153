//! Line against clocked, clocked against the real-valued matrix, and pinned bits.

mod from_rgb;
mod saved;

use approx::assert_abs_diff_eq;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::proptest::sample::select;
use featurebox_testkit::{assert_every_backend, check, expect_file, lines, noise, table};
use matrix601::Range::{Full, Studio};
use matrix601::{
    Backend, Output, Range, Rgb, Sample, Sampling, Settings, Standard, Yuv, line, step,
};

const RANGES: [(Range, Range); 4] =
    [(Studio, Studio), (Studio, Full), (Full, Studio), (Full, Full)];

fn any_settings() -> impl Strategy<Value = Settings> {
    let standards = select(&[Standard::Bt601, Standard::Bt709, Standard::Bt2020]);
    (select(&RANGES), standards)
        .prop_map(|((from, to), it)| Settings::new(from, to).with_standard(it))
}

fn bytes<T: Sample>(settings: &Settings, [y, u, v]: [T; 3]) -> [u8; 3] {
    let Rgb { r, g, b } = step(settings, Yuv { y, u, v });
    [r, g, b]
}

/// The matrix as the standard states it, clipped but not rounded.
fn real(settings: &Settings, bits: u32) -> impl Fn([f64; 3]) -> [f64; 3] {
    let (kr, kb) = match settings.standard() {
        Standard::Bt601 => (0.299, 0.114),
        Standard::Bt709 => (0.2126, 0.0722),
        _ => (0.2627, 0.0593),
    };
    let (scale, top) = (f64::from(1 << (bits - 8)), f64::from((1 << bits) - 1));
    let [black, luma, chroma] = match settings.input() {
        Studio => [16.0, 219.0, 224.0].map(|code| code * scale),
        Full => [0.0, top, top],
    };
    let (floor, span) = if settings.output() == Studio { (16.0, 219.0) } else { (0.0, 255.0) };
    move |[y, u, v]| {
        let (y, u, v) =
            ((y - black) / luma, (u - 128.0 * scale) / chroma, (v - 128.0 * scale) / chroma);
        let (r, b) = (y + 2.0 * (1.0 - kr) * v, y + 2.0 * (1.0 - kb) * u);
        let g = (y - kr * r - kb * b) / (1.0 - kr - kb);
        let code = |value: f64| (floor + span * value).clamp(0.0, 255.0);
        [code(r), code(g), code(b)]
    }
}

fn check_line_form<T: Sample>() {
    let formats = select(&[(Sampling::Yuv444, 1), (Sampling::Yuv422, 2), (Sampling::Yuv411, 4)]);
    check((any_settings(), formats, lines::<T, 3>()), |(settings, (format, shared), [y, u, v])| {
        let (settings, width) = (settings.with_sampling(format), y.len());
        let input =
            Yuv { y: &y[..], u: &u[..width.div_ceil(shared)], v: &v[..width.div_ceil(shared)] };
        let pixels: Vec<_> =
            (0..width).map(|x| bytes(&settings, [y[x], u[x / shared], v[x / shared]])).collect();

        assert_every_backend(&pixels.concat(), |backend, out| {
            line(backend, &settings, input, Output::Rgb24(out))
        });
        let rgba: Vec<_> = pixels.iter().flat_map(|&[r, g, b]| [r, g, b, 255]).collect();
        assert_every_backend(&rgba, |backend, out| {
            line(backend, &settings, input, Output::Rgba(out))
        });
        let planes: Vec<_> =
            (0..3).flat_map(|colour| pixels.iter().map(move |it| it[colour])).collect();
        assert_every_backend(&planes, |backend, out| {
            let [r, g, b] =
                out.get_disjoint_mut([0, 1, 2].map(|n| n * width..(n + 1) * width)).unwrap();
            line(backend, &settings, input, Output::Planar(Rgb { r, g, b }))
        });
    });
}

#[test]
fn the_line_form_equals_the_clocked_form() {
    check_line_form::<u8>();
    check_line_form::<u16>();
}

#[test]
fn all_8_bit_inputs_are_within_0_6_lsb_of_the_real_matrix() {
    for (from, to) in RANGES {
        let settings = Settings::new(from, to);
        let (real, mut worst) = (real(&settings, 8), 0.0_f64);
        for input in 0..1_u32 << 24 {
            let [_, y, u, v] = input.to_be_bytes();
            let (found, due) = (bytes(&settings, [y, u, v]), real([y.into(), u.into(), v.into()]));
            let error = |colour: usize| (f64::from(found[colour]) - due[colour]).abs();
            worst = worst.max(error(0)).max(error(1)).max(error(2));
        }
        assert_abs_diff_eq!(worst, 0.0, epsilon = 0.6);
    }
}

#[test]
fn ten_bits_and_other_standards_follow_the_real_matrix() {
    check((any_settings(), lines::<u16, 3>()), |(settings, [y, u, v])| {
        for input in (0..y.len()).map(|x| [y[x], u[x], v[x]]) {
            let due = real(&settings, 10)(input.map(|sample| sample.code().into()));
            assert_abs_diff_eq!(
                bytes(&settings, input).map(f64::from)[..],
                due[..],
                epsilon = 0.65
            );
        }
    });
}

#[test]
fn studio_range_keeps_every_grey() {
    let studio = Settings::new(Studio, Studio);
    (0..=255_u8).for_each(|y| assert_eq!(bytes(&studio, [y, 128, 128]), [y; 3]));
}

#[test]
fn the_readme_lists_the_gains() {
    for (from, to) in RANGES {
        let gains = Settings::new(from, to).gains::<u8>().map(|gain| gain.to_bits().to_string());
        let row = format!("| {to:?} | {} |", gains.join(" | "));
        assert!(include_str!("../../README.md").contains(&row), "{row}");
    }
}

#[test]
fn wrong_lengths_are_errors() {
    let (settings, input) = (Settings::default(), Yuv::splat(&[0_u8; 4][..]));
    let convert = |settings, output| {
        line(Backend::detect(), &settings, input, output).unwrap_err().to_string()
    };
    let (mut short, mut whole) = ([0; 12], [0; 12]);
    assert_eq!(
        convert(settings, Output::Rgba(&mut short)),
        "the size of the output is 12, but must be 16"
    );
    let halved = settings.with_sampling(Sampling::Yuv422);
    assert_eq!(
        convert(halved, Output::Rgb24(&mut whole)),
        "the size of the U line is 4, but must be 2"
    );
}

#[test]
fn the_bits_are_pinned() {
    fn converted<T: Sample>(settings: Settings) -> Vec<u8> {
        let [y, u, v] = [1, 2, 3].map(|seed| noise::<T>(seed, 4000));
        (0..y.len()).flat_map(|x| bytes(&settings, [y[x], u[x], v[x]])).collect()
    }
    let rows = RANGES.into_iter().flat_map(|(from, to)| {
        let (settings, name) =
            (Settings::new(from, to), |bits| format!("{from:?} {bits} to {to:?}"));
        [(name(8), converted::<u8>(settings)), (name(10), converted::<u16>(settings))]
    });
    expect_file!["matrix.txt"].assert_eq(&table(rows));
}
