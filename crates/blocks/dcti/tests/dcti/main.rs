//! The three forms of DCTI: line against clocked, clocked against real numbers, and pinned bits.

mod mild;
mod saa4977h;
mod saa7158;
mod saved;
mod settings;

use std::fmt::Debug;
use std::iter::repeat_n;

use dcti::{Backend, Clocked, LengthError, Sample, Sampling, Uv};
use featurebox_core::SplitMix64;
use featurebox_core::save::Part;
use featurebox_testkit::proptest::prelude::*;
use featurebox_testkit::run::check_filter_run;
use featurebox_testkit::{assert_every_backend, clocked, samples};

const SAMPLINGS: [Sampling; 3] = [Sampling::Yuv411, Sampling::Yuv422, Sampling::Yuv444];

/// Widths from nothing to a few vectors, and around the ends of the line form's first two strips.
fn widths() -> impl Strategy<Value = usize> {
    prop_oneof![4 => 0..200_usize, 2 => 740..810_usize, 1 => 1520..1560_usize]
}

fn random<T: Sample>(seed: u64, len: usize) -> Uv<Vec<T>> {
    let mut random = SplitMix64::new(seed);
    Uv::splat(()).map(|()| samples(&mut random, len))
}

/// `u` beside a colourless V.
fn only_u(u: &[u8]) -> Uv<Vec<u8>> {
    Uv { u: u.to_vec(), v: vec![128; u.len()] }
}

/// What a clocked form makes of `input`, each sample held over its pixels.
fn clock<T: Sample, F: Clocked<Input = Uv<T>, Output = Uv<T>>>(
    sampling: Sampling,
    input: &Uv<Vec<T>>,
    filter: F,
    settings: &F::Settings,
) -> Uv<Vec<T>> {
    let pairs = input.u.iter().zip(&input.v).map(|(&u, &v)| Uv { u, v });
    let held: Vec<_> = pairs.flat_map(|pair| repeat_n(pair, sampling.pixels())).collect();
    let (u, v) = clocked(filter, settings, &held).into_iter().map(|uv| (uv.u, uv.v)).unzip();
    Uv { u, v }
}

/// Asserts that `line` gives the first `width` pixels of `expected` on every back end.
fn assert_line<T: Sample>(
    input: &Uv<Vec<T>>,
    expected: &Uv<Vec<T>>,
    width: usize,
    line: impl Fn(Backend, Uv<&[T]>, Uv<&mut [T]>) -> Result<(), LengthError>,
) {
    let both = [&expected.u[..width], &expected.v[..width]].concat();
    assert_every_backend(&both, |backend, both| {
        let (u, v) = both.split_at_mut(width);
        line(backend, input.each_ref().map(Vec::as_slice), Uv { u, v })
    });
}

/// The straight line through co-sited `samples`, at a pixel.
fn linear<T: Sample>(samples: &[T], sampling: Sampling, pixel: f64) -> f64 {
    let position = (pixel / sampling.pixels() as f64).max(0.0);
    let at = |index: f64| f64::from(samples[(index as usize).min(samples.len() - 1)].code());
    at(position) * (1.0 - position.fract()) + at(position + 1.0) * position.fract()
}

/// `samples` interpolated and rounded.
fn interpolated<T: Sample>(samples: &[T], sampling: Sampling) -> Vec<T> {
    let pixel = |n| T::clipped(linear(samples, sampling, n as f64).round() as i32);
    (0..samples.len() * sampling.pixels()).map(pixel).collect()
}

/// 4:1:1 steps up and down: hard ones of 8 codes or more, and soft ones of 40 or more.
fn steps() -> impl Iterator<Item = Vec<u8>> {
    let hard = [(124, 132), (100, 116), (90, 154), (16, 240), (0, 255)].map(|(a, b)| [a, a, b, b]);
    let soft = [[100, 120, 140, 140], [64, 128, 192, 192], [16, 128, 240, 240]];
    hard.into_iter().chain(soft).flat_map(|edge: [u8; 4]| {
        let rising = [&[edge[0]; 6][..], &edge, &[edge[3]; 6]].concat();
        [rising.iter().rev().copied().collect(), rising]
    })
}

fn steepest(line: &[u8]) -> u8 {
    line.windows(2).map(|pair| pair[0].abs_diff(pair[1])).max().unwrap()
}

/// Asserts that `output` is the step `input`, twice as steep as its interpolation and never turning.
#[track_caller]
fn assert_sharpened(input: &[u8], output: &[u8]) {
    let plain = interpolated(input, Sampling::Yuv411);
    assert!(steepest(output) >= 2 * steepest(&plain), "{input:?} gave {output:?}");
    assert_eq!((output.first(), output.last()), (input.first(), input.last()));
    assert!(output.is_sorted() || output.iter().rev().is_sorted(), "{input:?} gave {output:?}");
}

/// A soft edge of 64 pixels at one sample a pixel, from `low` to `high`.
fn soft_edge(low: f64, high: f64, softness: f64) -> Vec<u16> {
    let rise = |n: u8| 0.5 + 0.5 * ((f64::from(n) - 31.5) / softness).tanh();
    (0..64).map(|n| (low + (high - low) * rise(n)).round() as u16).collect()
}

/// The datasheets' measure in real numbers: the derivative of the summed absolute derivatives, each
/// taken across four pixels, in 8-bit steps.
fn bend(planes: &[&[u16]], pixel: f64) -> f64 {
    let x = |plane: &[u16], at: f64| linear(plane, Sampling::Yuv444, at) / 4.0;
    let steepness = |at: f64| -> f64 {
        planes.iter().map(|plane| (x(plane, at + 2.0) - x(plane, at - 2.0)).abs()).sum()
    };
    steepness(pixel + 2.0) - steepness(pixel - 2.0)
}

#[test]
fn wrong_lengths_name_the_slice() {
    let fault = |input: [usize; 2], output: [usize; 2]| {
        let ([u, v], [mut wide_u, mut wide_v]) =
            (input.map(|n| vec![0_u8; n]), output.map(|n| vec![0; n]));
        let (input, output) = (Uv { u: &u[..], v: &v }, Uv { u: &mut wide_u[..], v: &mut wide_v });
        dcti::saa4977h::line(Backend::detect(), &Default::default(), input, output)
            .map_err(|e| e.name)
    };
    assert_eq!(fault([3, 3], [9, 9]), Ok(()));
    assert_eq!(fault([3, 3], [8, 8]), Err("input.u"));
    assert_eq!(fault([3, 2], [9, 9]), Err("input.v"));
    assert_eq!(fault([3, 3], [9, 10]), Err("output.v"));
    assert!(dcti::mild::line(Backend::detect(), &Default::default(), &[0_u8], &mut []).is_err());
}

/// Holds a filter's `run` to its steps.
fn check_run<T: Sample, F>(
    filter: F,
    settings: impl Strategy<Value = F::Settings>,
    run: impl Fn(&mut F, Backend, &F::Settings, Uv<&[T]>, Uv<&mut [T]>) -> Result<(), LengthError>,
) where
    F: Clocked<Input = Uv<T>, Output = Uv<T>, Settings: Debug> + Clone + PartialEq + Part,
{
    let pixels = |random: &mut _, len| {
        let [u, v] = [(); 2].map(|()| samples::<T>(random, len));
        u.into_iter().zip(v).map(|(u, v)| Uv { u, v }).collect()
    };
    check_filter_run(filter, settings, pixels, |filter, backend, settings, input, output| {
        let (u, v): (Vec<_>, Vec<_>) = input.iter().map(|it| (it.u, it.v)).unzip();
        let mut made = Uv::splat(()).map(|()| vec![T::zero(); input.len()]);
        run(
            filter,
            backend,
            settings,
            Uv { u: &u, v: &v },
            made.each_mut().map(Vec::as_mut_slice),
        )?;
        (0..input.len()).for_each(|at| output[at] = made.each_ref().map(|line| line[at]));
        Ok::<_, LengthError>(())
    });
}
